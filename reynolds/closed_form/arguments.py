"""Lets the formulas take values with units, as the tables of a case do."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

from reynolds.errors import InputError
from reynolds.schema.values import PYTHON, Measure
from reynolds.units import kinds

_ARGUMENTS = (
    (kinds.LENGTH, "diameter outer_diameter recess_diameter length width position axial_position"),
    (kinds.FILM, "radial_clearance minimum_film taper_height step_height"),
    (kinds.NUMBER, "eccentricity_ratio taper_fraction step_fraction heat_to_oil end_leakage"),
    (kinds.ANGLE, "angle arc"),
    (kinds.FORCE, "load carried"),
    (kinds.ROTATION, "speed"),
    (kinds.VELOCITY, "sliding_speed"),
    (kinds.VISCOSITY, "viscosity"),
    (kinds.PRESSURE, "recess_pressure"),
    (kinds.DENSITY, "density"),
    (kinds.SPECIFIC_HEAT, "specific_heat"),
)
_MEASURES = {name: Measure(kind) for kind, names in _ARGUMENTS for name in names.split()}
_PLAIN = frozenset((float, int, bool, np.float64))

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


def with_units(formula: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Each argument goes to SI, by the kind of quantity that its name stands for."""
    names = list(inspect.signature(formula).parameters)

    @wraps(formula)
    def in_si(*placed: Any, **named: Any) -> Answer:
        if not _PLAIN.issuperset(map(type, (*placed, *named.values()))):
            placed = (*map(_in_si, names, placed), *placed[len(names) :])
            named = {name: _in_si(name, value) for name, value in named.items()}
        return formula(*placed, **named)

    return in_si


def _in_si(name: str, value: Any) -> Any:
    if name not in _MEASURES:
        return value
    try:
        return _read(_MEASURES[name], value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _read(measure: Measure, value: Any) -> Any:
    if isinstance(value, str):
        return measure.read(value, PYTHON)
    if hasattr(value, "magnitude"):  # pint's; none of these kinds has an offset
        return value.magnitude * measure.read(1.0 * value.units, PYTHON)
    if isinstance(value, np.ndarray) and value.dtype.kind in "OU":
        return _read(measure, value.tolist())
    if isinstance(value, list | tuple):
        return np.array([_read(measure, item) for item in value], dtype=float)
    return value
