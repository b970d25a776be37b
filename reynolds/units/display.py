"""SI values in the units that people read."""

import math
from typing import Any, Literal, cast, get_args

from reynolds.errors import InputError
from reynolds.units.kinds import Kind

System = Literal["metric", "us", "si"]


def system_named(name: object) -> System:
    for system in get_args(System):
        if str(name).casefold() == system:
            return cast(System, system)
    raise InputError(f'units: "{name}" is not known; choose from {", ".join(get_args(System))}')


def unit_of(kind: Kind, system: System = "metric") -> str:
    return kind.metric and str(getattr(kind, system))


def convert(value: Any, kind: Kind, system: System = "metric", *, difference: bool = False) -> Any:
    """A number or an array, from SI. A `difference` of temperatures takes no offset."""
    size, zero = kind.scale(unit_of(kind, system)) or (1.0, 0.0)
    return (value - (0.0 if difference else zero)) / size


def figures(number: float, digits: int = 4) -> str:
    """A number to so many significant figures, with an exponent only when it is far from 1.

    >>> figures(0.8335123), figures(600.0), figures(123456.0), figures(3.2e-7, 2)
    ('0.8335', '600.0', '123456', '3.2e-07')
    """
    if number == 0 or not math.isfinite(number):
        return f"{abs(number):g}"
    power = math.floor(math.log10(abs(float(f"{number:.{digits - 1}e}"))))
    if not -7 < power < 7:
        return f"{number:.{digits - 1}e}"
    return f"{number:.{max(digits - 1 - power, 0)}f}"


def number_text(value: float, kind: Kind, system: System = "metric", digits: int = 4) -> str:
    """A value without its unit. What is round-off of the unit's offset, as in 0 degC, is 0."""
    number = convert(value, kind, system)
    return figures(round(number, 10) if kind.zeros else number, digits)


def show(value: float, kind: Kind, system: System = "metric", digits: int = 4) -> str:
    """A value with its unit, for a sentence.

    >>> from reynolds.units.kinds import FILM
    >>> show(2e-5, FILM), show(2e-5, FILM, "us")
    ('20 um', '0.7874 mil')
    """
    text = number_text(value, kind, system, digits)
    if "." in text and "e" not in text:
        text = text.rstrip("0").rstrip(".")
    return f"{text} {unit_of(kind, system)}".rstrip()
