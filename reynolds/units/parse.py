"""A typed value, a pint quantity or a float, to SI."""

import math
import numbers
import re
from functools import cache
from typing import Any, cast

from reynolds.errors import InputError
from reynolds.units import kinds
from reynolds.units.kinds import Kind
from reynolds.units.numbers import split_number

# Names, products, quotients and one-digit powers: nothing that pint could take long over.
_PLAIN_UNIT = re.compile(
    r"(?:1 ?/)?(?:[A-Za-z_ ./()]|\*(?!\*)|(?:\^|\*\*) ?-?\d(?! ?(?:\^|\*\*)))+"
)
_SAYBOLT = ("sus", "ssu")


def split_value(value: object, decimal_mark: str | None = None) -> tuple[float, str | None]:
    """The number and the unit of a value. A Python number has the unit None."""
    if isinstance(value, str):
        return split_number(value, decimal_mark)
    number, unit = value, None
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        number, unit = value.magnitude, f"{value.units:D}".replace("dimensionless", "")
    if isinstance(number, bool) or not isinstance(number, numbers.Real):
        raise InputError(f"{value!r} is not a number; give one, with its unit if it has one")
    if not abs(cast(float, number)) < 1e300:
        raise InputError(f"{str(value)[:20]} is not a finite number; give one that is")
    return float(number), unit


def to_si(number: float, unit: str, kind: Kind) -> float:
    """`number` of `unit`, in SI.

    >>> to_si(2, "mil", kinds.LENGTH), to_si(104, "F", kinds.TEMPERATURE)
    (5.08e-05, 313.15)
    """
    if kind is kinds.KINEMATIC_VISCOSITY and unit.casefold() in _SAYBOLT:
        return _from_saybolt(number)
    size, zero = kind.scale(unit) or (_size_by_pint(unit, kind), 0.0)
    if size is None:
        example = f'"{number:g} {kind.metric}"' if kind.metric else f"{number:g} alone"
        cause = f'"{unit}" is not a unit of {kind.name}' if unit else f"{number:g} has no unit"
        raise InputError(f"{cause}; write for example {example}")
    if size == 1 and not zero:
        return number
    return float(f"{number * size + zero:.15g}")  # so that 20 um is 2e-05, not 1.9999...e-05


def _size_by_pint(unit: str, kind: Kind) -> float | None:
    if not (kind.metric and len(unit) < 80 and _PLAIN_UNIT.fullmatch(unit)) or kind.zeros:
        return None
    try:
        given = _registry().Quantity(1.0, _registry().parse_units(unit.replace(".", "*")))
        size = float(given.to(kind.si).magnitude)
    except Exception:  # pint's parser raises whatever it meets
        return None
    # To pint an angle is a bare number, so it cannot tell turns from radians.
    has_angle = "radian" in str(given.to_root_units().units)
    if kind is kinds.ROTATION and not has_angle:
        return size * 2 * math.pi
    return size if has_angle == ("rad" in kind.si) else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_saybolt(seconds: float) -> float:
    """Saybolt Universal seconds at 100 degF to m^2/s, by the equation of ASTM D2161."""
    from scipy.optimize import brentq

    def excess(cst: float) -> float:
        cubic = 3930.2 + 262.7 * cst + 23.97 * cst**2 + 1.646 * cst**3
        return 4.6324 * cst + 1e5 * (1 + 0.03264 * cst) / cubic - seconds

    if not 31 <= seconds <= 1e7:
        raise InputError(f"{seconds:g} SUS is off the Saybolt scale, which starts at 31; use cSt")
    return float(brentq(excess, 0, seconds)) * 1e-6
