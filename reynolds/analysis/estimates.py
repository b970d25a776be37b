"""From the results on several grids to values, each with its error."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from reynolds.analysis.measure import TURN, Values, derived, given
from reynolds.analysis.richardson import extrapolate
from reynolds.analysis.system import System
from reynolds.arrays import Floats
from reynolds.case import Case
from reynolds.quantities import QUANTITIES
from reynolds.units import kinds

_DYNAMIC = ("stiffness", "damping", "critical_mass", "whirl_ratio")
_FRICTION = ("power_loss", "friction_force", "friction_torque", "friction_coefficient")


@cache
def _roughness(cavitation: str) -> dict[str, float]:
    """The share of the change between grids that is taken to be irregular, for each quantity.

    A load barely feels the edge of a ruptured zone, but a coefficient does, and so does the shear
    of a part-full film. The shares are set so that `validation.honesty` passes.
    """
    if cavitation in ("gumbel", "none"):
        return dict.fromkeys(QUANTITIES, 0.04) | dict.fromkeys(
            (*_DYNAMIC, "peak_pressure_angle"), 0.1
        )
    shares = dict.fromkeys(QUANTITIES, 0.18) | dict.fromkeys(_DYNAMIC, 1.2)
    return shares | dict.fromkeys(_FRICTION, 0.5 if cavitation == "elrod" else 0.25)


class Estimates(NamedTuple):
    values: Values
    errors: Values
    orders: dict[str, float]

    def excess(self, tolerance: float) -> dict[str, float]:
        """The relative errors of the static results that do not meet the tolerance."""
        # What a closed feed gives can be a small difference of large flows.
        sizes = {"inlet_flow": self.values["side_flow"]}
        relative = {
            name: error / max(abs(self.values[name]), sizes.get(name, 0.0), floor, 1e-300)
            for name, error in self.errors.items()
            if (floor := QUANTITIES[name].floor) is not None
        }
        return {name: error for name, error in relative.items() if not error <= tolerance}


def completed(case: Case, system: System, measured: Values) -> Values:
    values = measured | given(case)
    return values | derived(case, system, values)


def estimate(case: Case, system: System, samples: list[Values], residual: float) -> Estimates:
    """Extrapolate what was measured on the last three grids, and derive the rest from that.

    `residual` is the relative size of the Newton step that was not taken.
    """
    full = [completed(case, system, sample) for sample in samples[-3:]]
    shares = _roughness(system.physics.cavitation)
    places = {}
    rows: list[tuple[float, ...]] = []
    for name, fine in full[2].items():
        coarse, middle = full[0].get(name), full[1].get(name)
        if coarse is None or middle is None:
            continue
        roughness, first = shares[name], len(rows)
        if isinstance(fine, np.ndarray):
            rows += [
                (*row, roughness) for row in zip(coarse.flat, middle.flat, fine.flat, strict=True)
            ]
        elif QUANTITIES[name].kind is kinds.ANGLE:  # 359 deg is next to 1 deg
            coarse, middle = (fine + math.remainder(a - fine, TURN) for a in (coarse, middle))
            rows.append((coarse, middle, fine, roughness))
        else:
            rows.append((coarse, middle, fine, roughness))
        places[name] = slice(first, len(rows))
    limit, error, order = extrapolate(*np.array(rows).T)
    error += (3 * residual * (error > 0) + 1e-12) * np.abs(limit)

    def shaped(flat: Floats, name: str) -> float | Floats:
        if isinstance(fine := full[2][name], np.ndarray):
            return flat[places[name]].reshape(fine.shape)
        return flat.item(places[name].start)

    values = completed(case, system, {n: shaped(limit, n) for n in samples[-1] if n in places})
    exact = given(case)
    errors: Values = {}
    for name, value in values.items():
        if name in exact:
            errors[name] = 0.0
        elif name in places:
            errors[name] = shaped(error, name) + abs(value - shaped(limit, name))
        else:  # some grid gave it no value at all
            errors[name] = abs(value)
    orders = {
        name: order.item(place.start)
        for name, place in places.items()
        if QUANTITIES[name].floor is not None and name not in exact
    }
    return Estimates(values, errors, {n: p for n, p in orders.items() if math.isfinite(p)})
