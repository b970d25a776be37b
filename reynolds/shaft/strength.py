"""The safety factor along a shaft, and the diameter that it needs."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.records import LockedArrays
from reynolds.shaft.model import LINES, Shaft

THEORIES = {"maximum-shear": 2.0, "distortion-energy": math.sqrt(3)}  # what shear counts for
_ASME_SHEAR = {False: 56e6, True: 40e6}  # without and with a keyway
_SIZE_STEPS = ((0.025, 0.0005), (0.05, 0.001), (0.1, 0.002), (0.2, 0.005), (math.inf, 0.01))


class Stations(NamedTuple):
    """Magnitudes, and the section, at places along the shaft."""

    position: Floats
    moment: Floats
    torque: Floats
    axial: Floats
    diameter: Floats
    hollowness: Floats  # the bore over the diameter


@dataclass(frozen=True, eq=False, kw_only=True)
class Sizing(LockedArrays):
    """By one method: the least safety factor and its place, and the largest diameter that any place
    needs for the wanted factor, with the next standard size. The arrays are along the diagrams."""

    safety_factor: float | None  # None if nothing stresses the shaft
    wanted_safety_factor: float
    position: float
    least_diameter: float
    standard_diameter: float
    safety_factors: Floats
    least_diameters: Floats


def standard_size(diameter: float, step: float | None = None) -> float:
    """The next size up [m]. Unless a `step` is given, sizes go by 0.5 mm to 25 mm, by 1 to 50, by 2
    to 100, by 5 to 200, and then by 10.

    >>> standard_size(0.06588)
    0.066
    """
    step = step or next(step for largest, step in _SIZE_STEPS if diameter <= largest)
    return round(math.ceil(diameter / step - 1e-9) * step, 12)


def method_name(method: str, theory: str) -> str:
    return method if method == "asme" else f"{method}, {theory}"


def sizings(shaft: Shaft, at: Stations) -> dict[str, Sizing]:
    """By every method that has its inputs. Loads and hollowness are held as the size changes."""
    methods = [
        ("asme", ""),
        *((line, theory) for line in LINES if not shaft._needs(line) for theory in THEORIES),
    ]
    return {method_name(*method): _sizing(shaft, at, *method) for method in methods}


def _sizing(shaft: Shaft, at: Stations, method: str, theory: str) -> Sizing:
    def used(diameter: Floats) -> Floats:
        """One over the safety factor."""
        resized = at._replace(diameter=np.maximum(diameter, 1e-9))
        return (
            _asme(shaft, resized) if method == "asme" else _fatigue(shaft, resized, method, theory)
        )

    given = (
        shaft.strength.safety_factor
        if (method == "asme") == (shaft.strength.method == "asme")
        else None
    )
    wanted, needed = given or (1.0 if method == "asme" else 2.0), at.diameter
    for _ in range(25):  # one step is exact, but for an axial force
        needed = needed * np.cbrt(wanted * used(needed))
    share = used(at.diameter)
    factors = np.divide(1.0, share, out=np.full(len(share), np.nan), where=share > 1e-9)
    worst, least = int(share.argmax()), float(needed.max())
    factor = None if np.isnan(factors[worst]) else float(factors[worst])
    return Sizing(
        safety_factor=factor,
        wanted_safety_factor=wanted,
        position=float(at.position[worst]),
        least_diameter=least,
        standard_diameter=standard_size(least, shaft.strength.size_step),
        safety_factors=factors,
        least_diameters=needed,
    )


def _stresses(at: Stations) -> tuple[Floats, Floats, Floats]:
    """Of bending, torsion and the axial force, at the surface [Pa]."""
    modulus = math.pi / 32 * at.diameter**3 * (1 - at.hollowness**4)
    area = math.pi / 4 * at.diameter**2 * (1 - at.hollowness**2)
    return at.moment / modulus, at.torque / (2 * modulus), at.axial / area


def _asme(shaft: Shaft, at: Stations) -> Floats:
    """tau = 16 sqrt((Cbm M + F d (1 + k^2) / 8)^2 + (Ct T)^2) / (pi d^3 (1 - k^4)), over its limit.

    A slender shaft's buckling is not allowed for.
    """
    code, (bending, torsion, axial) = shaft.strength, _stresses(at)
    shear = np.hypot((code.bending_factor * bending + axial) / 2, code.torsion_factor * torsion)
    return shear / allowable_shear(shaft)


def allowable_shear(shaft: Shaft) -> float:
    """Unless it is given, that for commercial steel; but at most the code's 0.3 Sy and 0.18 Sut,
    less a quarter with a keyway, if those are given."""
    code, material = shaft.strength, shaft.material
    share = 0.75 if code.keyway else 1.0
    return code.allowable_shear or min(
        _ASME_SHEAR[code.keyway],
        0.3 * share * (material.yield_strength or math.inf),
        0.18 * share * (material.tensile_strength or math.inf),
    )


def _fatigue(shaft: Shaft, at: Stations, line: str, theory: str) -> Floats:
    """1/n for a long life, by a line between the amplitude sa and the mean sm of the stress.

    Soderberg's is n sa/Se + n sm/Sy = 1, Goodman's has Sut for Sy, and Gerber's is
    n sa/Se + (n sm/Sut)^2 = 1. Normal and shear stress each go through it, and are then summed in
    squares; or the other way round. Yield in the first cycle bounds all three, if Sy is known.
    """
    material, (bending, torsion, axial) = shaft.material, _stresses(at)
    notch = np.ones((2, len(bending)))
    for each in shaft.notches:
        here = np.abs(at.position - each.position) <= 1e-8 * shaft.length
        notch[:, here] = np.maximum(notch[:, here], [[each.bending_factor], [each.torsion_factor]])
    turns, shear = shaft.operation.speed != 0, THEORIES[theory] * torsion
    amplitude = notch * [bending * turns, shear * shaft.operation.torque_ripple]
    mean = np.array([axial + bending * (not turns), shear])
    peak = np.hypot(*(amplitude + mean)) / (material.yield_strength or math.inf)
    if shaft.strength.combine_stresses_first:
        amplitude, mean = np.hypot(*amplitude)[None], np.hypot(*mean)[None]
    a = amplitude / (material.endurance_limit or math.nan)
    m = mean / (
        (material.yield_strength if line == "soderberg" else material.tensile_strength) or math.nan
    )
    used = a / 2 + np.hypot(a / 2, m) if line == "gerber" else a + m
    return np.maximum(np.linalg.norm(used, axis=0), peak)
