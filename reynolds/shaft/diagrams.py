"""Shear, moment, torque, slope and deflection along a shaft."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.interpolate import PPoly

from reynolds.arrays import Floats
from reynolds.records import LockedArrays
from reynolds.shaft.beam import Bent
from reynolds.shaft.model import Shaft

_STATIONS = 400  # so a smooth peak between two of them is missed by 1e-5 or so


@dataclass(frozen=True, eq=False, kw_only=True)
class Diagrams(LockedArrays):
    """Along the shaft. A place where something jumps comes twice, for its left and its right.

    The x and y are planes: `moment_y` is E I d2y/dz2, so sagging is positive, and `slope_y` is
    dy/dz. Shear and torque sum what acts to the left. Tension is positive.
    """

    position: Floats
    diameter: Floats
    bore: Floats
    shear_x: Floats
    shear_y: Floats
    moment_x: Floats
    moment_y: Floats
    slope_x: Floats
    slope_y: Floats
    deflection_x: Floats
    deflection_y: Floats
    torque: Floats
    twist: Floats  # the angle, from the left end
    axial_force: Floats


def twist_rate(shaft: Shaft, bent: Bent) -> PPoly:
    """T / (G J), where G J = E I / (1 + nu)."""
    places = bent.torque.x
    rigidity = shaft._rigidity((places[1:] + places[:-1]) / 2) / (1 + shaft.material.poisson_ratio)
    return PPoly(-bent.torque.c / rigidity, places)


def diagrams_of(shaft: Shaft, bent: Bent) -> Diagrams:
    places = bent.shear.x
    lengths = np.diff(places)
    counts = [2 * math.ceil(_STATIONS / 2 * length / shaft.length) + 1 for length in lengths]
    element = np.repeat(np.arange(len(lengths)), counts)
    past = np.concatenate([np.linspace(0, *each) for each in zip(lengths, counts, strict=True)])

    def along(curve: PPoly) -> Any:
        """Each element by its own polynomial, so that both sides of a jump are kept."""
        return np.polynomial.polynomial.polyval(past, curve.c[::-1, element], tensor=False)

    planes: dict[str, Any] = {}
    for name in ("shear", "moment", "slope", "deflection"):
        values = along(getattr(bent, name))
        planes |= {f"{name}_x": values.real, f"{name}_y": values.imag}
    diameter, bore = shaft._section((places[:-1] + lengths / 2)[element])
    return Diagrams(
        position=places[element] + past,
        diameter=diameter,
        bore=bore,
        torque=along(bent.torque),
        twist=along(twist_rate(shaft, bent).antiderivative()),
        axial_force=-along(bent.axial),
        **planes,
    )
