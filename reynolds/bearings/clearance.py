"""A journal bearing's clearance, given as a length or as a relative clearance."""

from reynolds.errors import InputError
from reynolds.schema.values import GAPS, InSI, Measure, Reading
from reynolds.units import kinds
from reynolds.units.display import show
from reynolds.units.parse import split_value, to_si

# Each way to give it, and the share of the diameter that its relative clearance refers to.
CLEARANCES = {"radial_clearance": 0.5, "diametral_clearance": 1.0}
_THIN_FILM = 0.05  # the largest clearance over radius that the Reynolds equation is asked to take


def is_relative(value: object, reading: Reading) -> bool:
    """Whether it is a ratio with a unit, such as "1.5 ‰" or "0.001 in/in"."""
    unit = split_value(value, reading.decimal_mark)[1]
    return bool(unit and kinds.NUMBER.scale(unit))


def read_clearance(key: str, value: object, diameter: float, reading: Reading) -> InSI:
    """The clearance [m]. A relative one is psi = c / R, the same ratio under either key."""
    number, unit = split_value(value, reading.decimal_mark)
    size = CLEARANCES[key] * diameter
    if is_relative(value, reading):
        ratio = to_si(number, unit or "", kinds.NUMBER)
        if not 0 < ratio <= _THIN_FILM:
            raise InputError(
                f"{number:g} {unit} is no thin film; a relative clearance must be above 0 and at "
                f"most {100 * _THIN_FILM:g} %"
            )
        return InSI(float(f"{ratio * size:.15g}"))
    if (clearance := GAPS.read(value, reading)) > _THIN_FILM * size:
        hint = unit and Measure(kinds.FILM, GAPS.low, _THIN_FILM * size).hint(number, unit)
        given = f"{number:g} {unit}" if unit else show(clearance, kinds.LENGTH)
        limit = f"It must be at most {show(_THIN_FILM * size, kinds.FILM)}"
        raise InputError(
            f"{given} is no thin film in a bearing of {show(diameter, kinds.LENGTH)}. "
            f"{hint or limit}"
        )
    return InSI(clearance)
