"""The [lubricant] table."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar

from pydantic import ValidationInfo, field_validator

from reynolds.errors import InputError
from reynolds.lubricants.grades import ISO_GRADES, SAE_GRADES, GradeName
from reynolds.lubricants.laws import Constant, Exponential, Law, Scaled, Vogel, Walther
from reynolds.lubricants.viscosity_index import viscosity_at_100, walther_through
from reynolds.schema.section import Section
from reynolds.schema.values import PYTHON, TEMPERATURES, Measure, Temperature
from reynolds.units import kinds
from reynolds.units.parse import split_value, to_si

_DENSITY = 860.0
_VISCOSITY = Measure(kinds.VISCOSITY, 5e-6, 1e3)

# The ways to describe an oil's viscosity: the key that picks each, and the keys that go with it.
_DESCRIPTIONS = {
    "grade": ("viscosity_index",),
    "viscosity": ("reference_temperature", "temperature_coefficient"),
    "kinematic_viscosity_40": ("kinematic_viscosity_100", "viscosity_index"),
    "vogel_viscosity": ("vogel_slope", "vogel_temperature"),
}
_VISCOSITY_KEYS = tuple(
    dict.fromkeys(k for key, rest in _DESCRIPTIONS.items() for k in (key, *rest))
)


class Lubricant(Section):
    """An oil: a grade, a viscosity with or without its temperature coefficient, a datasheet's
    values or Vogel's constants. The other properties default to those of a mineral oil."""

    density: Annotated[float, Measure(kinds.DENSITY, 50, 15000)] = _DENSITY
    specific_heat: Annotated[float, Measure(kinds.SPECIFIC_HEAT, 100, 15000)] = 2000.0
    thermal_conductivity: Annotated[float, Measure(kinds.CONDUCTIVITY, 0.01, 100)] = 0.13
    grade: Annotated[str, GradeName()] | None = None
    viscosity: Annotated[float, _VISCOSITY] | None = None
    reference_temperature: Temperature | None = None
    temperature_coefficient: Annotated[float, Measure(kinds.PER_DEGREE, 0, 0.2)] | None = None
    kinematic_viscosity_40: (
        Annotated[float, Measure(kinds.KINEMATIC_VISCOSITY, 1.5e-6, 0.1)] | None
    ) = None
    kinematic_viscosity_100: (
        Annotated[float, Measure(kinds.KINEMATIC_VISCOSITY, 5e-7, 0.1)] | None
    ) = None
    viscosity_index: Annotated[float, Measure(kinds.NUMBER, 0, 450)] | None = None
    vogel_viscosity: Annotated[float, Measure(kinds.VISCOSITY, 1e-9, 10)] | None = None
    vogel_slope: Annotated[float, Measure(kinds.TEMPERATURE_STEP, 0, 5000)] | None = None
    vogel_temperature: Annotated[float, Measure(kinds.TEMPERATURE, 0, 260)] | None = None
    viscosity_factor: Annotated[float, Measure(kinds.NUMBER, 0.01, 100)] = 1.0

    _advice: ClassVar[Mapping[str, str]] = {
        "(?:kinematic|dynamic|absolute)viscosity": 'is not a key here; write "viscosity"',
        **{
            rf"(?:kinematic|dynamic)?viscosity(?:at)?(\d+)(?:°|deg)?{mark}": (
                rf"is not a key here; for a point at \1 {scale}, give it as viscosity, which takes "
                rf'cSt too, with reference_temperature = "\1 {scale}" and no other viscosity'
            )
            for mark, scale in (("c?", "degC"), ("f", "degF"))
        },
    }

    @field_validator("viscosity", mode="before")
    @classmethod
    def _dynamic(cls, value: Any, info: ValidationInfo) -> Any:
        """Engineers also say "a viscosity of 32 cSt", so take a kinematic one times the density."""
        number, unit = split_value(value, (info.context or PYTHON).decimal_mark)
        if not unit or kinds.VISCOSITY.scale(unit):
            return value
        try:
            kinematic = to_si(number, unit, kinds.KINEMATIC_VISCOSITY)
        except InputError:
            return value
        return f"{kinematic * info.data.get('density', _DENSITY):.15g} Pa s"

    def viscosity_at(self, temperature: object) -> float:
        """The dynamic viscosity [Pa s] at a temperature: a number in K, or text like "60 degC"."""
        try:
            kelvin = TEMPERATURES.read(temperature, PYTHON)
        except InputError as error:
            raise InputError(f"temperature: {error}") from None
        if is_solid_at(self, kelvin):
            raise InputError("temperature: the oil is solid this near its vogel_temperature")
        return float(law_of(self)(kelvin))

    @property
    def _nominal(self) -> Law:
        if self.viscosity is not None:
            if self.reference_temperature is None:
                return Constant(self.viscosity)
            if self.temperature_coefficient is None:
                return assumed_law(self) or Constant(self.viscosity)
            return Exponential(
                self.viscosity, self.reference_temperature, self.temperature_coefficient
            )
        if self.vogel_viscosity is not None:
            return Vogel(self.vogel_viscosity, self.vogel_slope or 0, self.vogel_temperature or 0)
        if self.grade in SAE_GRADES:
            return SAE_GRADES[self.grade]
        at_40 = self.kinematic_viscosity_40 or ISO_GRADES[str(self.grade)] * 1e-6
        index = 100.0 if self.viscosity_index is None else self.viscosity_index
        at_100 = self.kinematic_viscosity_100 or viscosity_at_100(at_40, index)
        return Walther.through(at_40, at_100, self.density)

    @classmethod
    def _rivals(cls, key: str) -> tuple[str, ...]:
        if key in _DESCRIPTIONS:
            kept = (key, *_DESCRIPTIONS[key])
            return tuple(other for other in _VISCOSITY_KEYS if other not in kept)
        pair = _DESCRIPTIONS["kinematic_viscosity_40"]
        return tuple(other for other in pair if other != key) if key in pair else ()

    def _mistakes(self) -> Iterator[str]:
        given = [key for key in _VISCOSITY_KEYS if getattr(self, key) is not None]
        lead = next((key for key in _DESCRIPTIONS if key in given), None)
        if lead is None:
            yield f"viscosity: is missing; give one of {', '.join(_DESCRIPTIONS)}"
            return
        extras = [key for key in _DESCRIPTIONS[lead] if key in given]
        for key in given:
            if key != lead and (key not in extras or self.grade in SAE_GRADES):
                yield f"{key}: does not go with {lead}, which settles it; remove one of them"
        if lead == "viscosity" and extras == ["temperature_coefficient"]:
            yield "reference_temperature: is missing; say at what temperature viscosity holds"
        if lead == "vogel_viscosity" and len(extras) < 2:
            yield "vogel_viscosity: needs vogel_slope and vogel_temperature; add them"
        if lead == "kinematic_viscosity_40" and not extras:
            yield "kinematic_viscosity_100: is missing; add it, or viscosity_index"
        if (self.kinematic_viscosity_100 or 0) >= (self.kinematic_viscosity_40 or 1):
            yield "kinematic_viscosity_100: is not below the value at 40 degC; are they swapped?"


def law_of(oil: Lubricant) -> Law:
    if oil.viscosity_factor == 1:
        return oil._nominal
    return Scaled(oil._nominal, oil.viscosity_factor)


def assumed_law(oil: Lubricant) -> Walther | None:
    """That of a mineral oil through a lone viscosity at its temperature, if there is one."""
    if oil.viscosity is None or oil.reference_temperature is None or not is_constant(oil):
        return None
    return walther_through(oil.viscosity, oil.reference_temperature, oil.density)


def is_constant(oil: Lubricant) -> bool:
    """Whether the viscosity was given with no law of temperature; one may be assumed."""
    return oil.viscosity is not None and oil.temperature_coefficient is None


def is_solid_at(oil: Lubricant, temperature: float) -> bool:
    return oil.vogel_temperature is not None and temperature < oil.vogel_temperature + 10
