"""Types for the keys of a section. Each reads what people type, and knows its own range."""

import math
import re
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic_core import core_schema

from reynolds.errors import InputError
from reynolds.schema.spelling import closest as closest, letters as letters
from reynolds.units import kinds
from reynolds.units.display import show
from reynolds.units.kinds import Kind
from reynolds.units.parse import scalar, split_value, to_si


@dataclass(frozen=True)
class Reading:
    """How values are read. In typed text, as opposed to Python, a bare number is not SI."""

    typed: bool = False
    decimal_mark: str | None = None


PYTHON, TYPED = Reading(), Reading(typed=True)

# A unit, and what is often meant when it puts a value out of range: a prefix was lost or mistyped.
_SLIPS = {
    "m": ("mm", "um"), "mm": ("um",), "in": ("mil",), "K": ("degC",), "rad": ("deg", "mrad"),
    "MPa.s": ("mPa.s",), "Pa.s": ("mPa.s",), "P": ("cP",), "reyn": ("microreyn",),
    "m^2/s": ("mm^2/s",), "St": ("cSt",), "J/(kg K)": ("kJ/(kg K)",), "kJ/(kg K)": ("J/(kg K)",),
    "kg/m^3": ("kg/dm^3",), "kg/dm^3": ("kg/m^3",),
}  # fmt: skip


class InSI(float):
    """A value that has been read already, and so needs no unit even among typed ones."""


class Reader:
    """Marks a key's type, and turns what was given for it into its value."""

    def read(self, value: object, reading: Reading) -> Any:
        raise NotImplementedError

    def takes(self) -> str:
        """What may be given, in a few words for `help`."""
        return ""

    def text(self, value: Any) -> str:
        return repr(value)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.read(scalar(value), info.context or PYTHON)
        )


@dataclass(frozen=True)
class Measure(Reader):
    """A quantity between `low` and `high`, in SI. Outside them a slip of the unit is likely."""

    kind: Kind
    low: float = -math.inf
    high: float = math.inf

    def read(self, value: object, reading: Reading) -> float:
        number, unit = split_value(value, reading.decimal_mark)
        in_si = unit is None and (not reading.typed or isinstance(value, InSI))
        unit = self.kind.si if in_si and self.kind.metric else unit or ""
        found = number if in_si else to_si(number, unit, self.kind)
        if self.low <= found <= self.high:
            return found
        side, bound = ("least", self.low) if found < self.low else ("most", self.high)
        given = f"{number:g} {unit}".rstrip()
        message = f"{given} is out of range; it must be at {side} {show(bound, self.kind)}"
        if hint := self.hint(number, unit):
            raise InputError(f"{message}. {hint}")
        raise InputError(message + (". A bare number is in SI" if in_si and unit else ""))

    def takes(self) -> str:
        if self.kind.metric:
            return f"{self.kind.name} [{self.kind.si}]"
        return f"number from {self.low:g} to {self.high:g}"

    def text(self, value: Any) -> str:
        return show(value, self.kind)

    def hint(self, number: float, unit: str) -> str:
        """A question that names the usual slips of this unit, if they bring the number in range."""
        scale = self.kind.scale(unit)
        slips = [
            f'"{number:g} {meant}"'
            for typed, units in _SLIPS.items()
            if scale and self.kind.scale(typed) == scale
            for meant in units
            if self.kind.scale(meant) and self.low <= to_si(number, meant, self.kind) <= self.high
        ]
        if self.kind.si == "m" and self.kind is not kinds.FILM:  # a size is not typed in um or mil
            slips = [slip for slip in slips if slip.endswith(' mm"')]
        return f"Did you mean {' or '.join(slips)}?" if slips else ""


@dataclass(frozen=True)
class Count(Reader):
    """A whole number from `low` to `high`."""

    low: int
    high: int

    def read(self, value: object, reading: Reading) -> int:
        number = Measure(kinds.NUMBER, self.low, self.high).read(value, reading)
        if number != round(number):
            raise InputError(f"{number:g} is not a whole number; round it")
        return round(number)

    def takes(self) -> str:
        return f"whole number from {self.low} to {self.high}"


@dataclass(frozen=True)
class Choice(Reader):
    """One of some names, in any spelling, or one of their `synonyms`."""

    names: tuple[str, ...]
    synonyms: dict[str, str] = field(default_factory=dict, compare=False)

    def read(self, value: object, reading: Reading = PYTHON) -> str:
        if isinstance(value, str) and value in self.names:
            return value
        known = {name: name for name in self.names} | self.synonyms
        by_letters = {letters(spelt): name for spelt, name in known.items()}
        if isinstance(value, str | bool) and letters(str(value)) in by_letters:
            return by_letters[letters(str(value))]
        likely = closest(str(value), known)
        hint = f'Did you mean "{known[likely]}"? ' if likely else ""
        raise InputError(f'"{value}" is not known. {hint}Choose from {", ".join(self.names)}')

    def takes(self) -> str:
        return f"one of {', '.join(self.names)}"


@dataclass(frozen=True)
class Names(Reader):
    """Any number of choices: a list, or one text with commas."""

    choice: Choice

    def read(self, value: object, reading: Reading) -> tuple[str, ...]:
        parts = (
            value if isinstance(value, list | tuple) else re.findall(r"[^,;\[\]\"']+", str(value))
        )
        return tuple(self.choice.read(part) for part in parts if str(part).strip())

    def takes(self) -> str:
        return f"any of {', '.join(self.choice.names)}"


class _Text(Reader):
    def read(self, value: object, reading: Reading) -> str:
        if not isinstance(value, str | int | float):
            raise InputError("this is not text; write it in quotes")
        # Control characters would act on a terminal, and HDF5 cannot store them all.
        return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]+", " ", str(value)).strip()

    def takes(self) -> str:
        return "text"


class _Switch(Reader):
    def read(self, value: object, reading: Reading) -> bool:
        words = Choice(("true", "false"), {"yes": "true", "no": "false"})
        return words.read(str(value)) == "true"

    def takes(self) -> str:
        return "True or False"


TURN = 2 * math.pi
TEMPERATURES = Measure(kinds.TEMPERATURE, 203.15, 673.15)
GAPS = Measure(kinds.FILM, 1e-8, 0.02)

Text = Annotated[str, _Text()]
Switch = Annotated[bool, _Switch()]
Size = Annotated[float, Measure(kinds.LENGTH, 1e-5, 1e3)]
Diameter = Annotated[float, Measure(kinds.LENGTH, 1e-4, 15)]
Offset = Annotated[float, Measure(kinds.LENGTH, -1e3, 1e3)]
Gap = Annotated[float, GAPS]
Angle = Annotated[float, Measure(kinds.ANGLE, -2.00001 * TURN, 2.00001 * TURN)]
Arc = Annotated[float, Measure(kinds.ANGLE, 1e-4, TURN * (1 + 1e-12))]
Fraction = Annotated[float, Measure(kinds.NUMBER, 0, 1)]
Temperature = Annotated[float, TEMPERATURES]
Pressure = Annotated[float, Measure(kinds.PRESSURE, 0, 1e9)]
Preload = Annotated[float, Measure(kinds.NUMBER, 0, 0.95)]
Inertia = Annotated[float, Measure(kinds.INERTIA, 0, 1e6)]
Speed = Annotated[float, Measure(kinds.ROTATION, -2e5, 2e5)]
Flow = Annotated[float, Measure(kinds.FLOW, 1e-18, 10)]
