"""The [housing] table."""

from collections.abc import Iterator
from typing import Annotated

from reynolds.schema.section import Section
from reynolds.schema.values import Measure, Size, Temperature
from reynolds.units import kinds

IN_AIR = 20.0  # W/(m^2 K)
OUTER_AREA = 4.0  # of a bush, over the bearing's projected area

_Transfer = Annotated[float, Measure(kinds.HEAT_TRANSFER, 0, 1e6)]
_Expansion = Annotated[float, Measure(kinds.PER_DEGREE, 0, 3e-4)]


class Housing(Section):
    """What takes heat from the film other than the oil.

    The lumped model, and a sump, know the outer `area` and any cooler. The conjugate one conducts
    through a bush or pad of some `thickness`, and if given the expansions, changes the clearance.
    """

    area: Annotated[float, Measure(kinds.AREA, 0, 1e3)] | None = None
    heat_transfer_coefficient: _Transfer | None = None
    edge_heat_transfer_coefficient: _Transfer | None = None
    ambient_temperature: Temperature | None = None
    thickness: Size | None = None
    thermal_conductivity: Annotated[float, Measure(kinds.CONDUCTIVITY, 0.1, 2000)] = 50.0
    thermal_expansion: _Expansion = 0.0
    shaft_thermal_expansion: _Expansion = 0.0
    assembly_temperature: Temperature = 293.15
    cooler_conductance: Annotated[float, Measure(kinds.CONDUCTANCE, 0, 1e8)] | None = None
    coolant_temperature: Temperature | None = None

    def _mistakes(self) -> Iterator[str]:
        if self.area and self.ambient_temperature is None:
            yield "ambient_temperature: is missing; give the temperature of the air"
        if self.cooler_conductance and self.coolant_temperature is None:
            yield "coolant_temperature: is missing; give that of the cooler's water or air"
        if self.coolant_temperature and self.cooler_conductance is None:
            yield "cooler_conductance: is missing; give the cooler's heat for each kelvin, in W/K"


def cooling_of(housing: Housing, otherwise: float = 0.0) -> tuple[float, float]:
    """The conductance [W/K] of the outer area and the cooler together, and the temperature that
    they cool toward; `otherwise` if there is none."""
    given = housing.heat_transfer_coefficient
    air = (housing.area or 0.0) * (IN_AIR if given is None else given)
    cooler, ambient = housing.cooler_conductance or 0.0, housing.ambient_temperature or otherwise
    if not cooler:
        return air, ambient
    return air + cooler, (air * ambient + cooler * (housing.coolant_temperature or 0.0)) / (
        air + cooler
    )
