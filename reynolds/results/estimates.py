"""From the results on several grids to values, each with its error."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from reynolds.case import Case
from reynolds.numerics.richardson import extrapolate, observed_order
from reynolds.quantities import QUANTITIES
from reynolds.results.measure import Values, derived, given
from reynolds.system.model import BearingModel
from reynolds.units import kinds

_JUDGED = {name for name, quantity in QUANTITIES.items() if quantity.floor is not None}
_DYNAMIC = ("stiffness", "damping", "critical_mass", "whirl_ratio")
_FRICTION = ("power_loss", "friction_force", "friction_torque", "friction_coefficient")


@cache
def _safety_factors(cavitation: str, has_field: bool) -> dict[str, float]:
    """The share of the change between grids that is taken to be irregular, for each quantity.

    A load barely feels the edge of a ruptured zone, but a coefficient does, and so does the shear
    of a part-full film. The shares are set so that `validation.coverage` passes.
    """
    if has_field:  # the hottest place may lie on an edge, and may move between grids
        peaks = dict.fromkeys(("peak_temperature", "peak_lining_temperature"), 1.3)
        return _safety_factors("elrod", False) | peaks | {"effective_viscosity": 0.6}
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

    def excess(self, case: Case) -> dict[str, float]:
        """The relative errors of the static results that do not meet the tolerance."""
        # What a closed feed gives can be a small difference of large flows.
        sizes = {"inlet_flow": self.values["side_flow"]}
        relative = {}
        for name, error in self.errors.items():
            if name in _JUDGED and error is not None:
                size, quantity = self.values[name], QUANTITIES[name]
                if quantity.kind is kinds.TEMPERATURE:
                    size -= case.operation.supply_temperature
                size = max(_largest(size), sizes.get(name, 0.0), quantity.floor or 1e-300)
                relative[name] = _largest(error) / size
        tolerance = case._tolerance
        return {name: error for name, error in relative.items() if not error <= tolerance}


def _largest(value: float | np.ndarray) -> float:
    return float(np.abs(value).max()) if isinstance(value, np.ndarray) else abs(value)


def completed(case: Case, model: BearingModel, values: Values) -> Values:
    """`values` are those that were measured, and those that were given."""
    return values | derived(case, model, values)


def estimate(case: Case, model: BearingModel, samples: list[Values], residual: float) -> Estimates:
    """Extrapolate what was measured on the last three grids, and derive the rest from that.

    `residual` is the relative size of the Newton step that was not taken.
    """
    shares, exact = _safety_factors(model.physics.cavitation, bool(model.field)), given(case)
    coarse, middle, fine = (completed(case, model, sample | exact) for sample in samples[-3:])
    supply = case.operation.supply_temperature or 0.0
    limits: Values = {}
    errors: Values = {}
    orders = {}
    for name, last in fine.items():
        if name in exact or name not in middle or name not in coarse:
            continue
        steps: tuple[Any, ...] = (coarse[name], middle[name], last)
        quantity = QUANTITIES[name]
        if isinstance(last, np.ndarray):
            entries = zip(*(step.ravel().tolist() for step in steps), strict=True)
            found = [_limit(entry, shares[name], residual) for entry in entries]
            limits[name], errors[name] = np.array(found).T.reshape(2, *last.shape)
            continue
        if quantity.kind is kinds.ANGLE:  # 359 deg is next to 1 deg
            steps = tuple(last + math.remainder(step - last, math.tau) for step in steps)
        zero = supply if quantity.kind is kinds.TEMPERATURE else 0.0
        limits[name], errors[name] = _limit(steps, shares[name], residual, zero)
        if quantity.floor is not None and (order := observed_order(*steps)) is not None:
            orders[name] = order

    values = completed(case, model, {k: limits[k] for k in samples[-1] if k in limits} | exact)
    for name, value in values.items():
        if name in exact:
            errors[name] = 0.0
        elif name not in limits:  # some grid gave it no value at all
            errors[name] = abs(value)
        elif value is not limits[name]:
            errors[name] += abs(value - limits[name])
    return Estimates(values, {name: errors[name] for name in values}, orders)


def _limit(
    steps: tuple[float, ...], safety_factor: float, residual: float, zero: float = 0.0
) -> tuple[float, float]:
    limit, error = extrapolate(steps[0], steps[1], steps[2], safety_factor)
    # A flow goes as p h^3, so it feels a step four times, and the extrapolation 5/3 times more.
    return limit, error + ((7 * residual if error else 0.0) + 1e-12) * abs(limit - zero)
