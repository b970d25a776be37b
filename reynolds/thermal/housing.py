"""The [housing] table."""

from collections.abc import Iterator
from typing import Annotated

from reynolds.schema.section import Section
from reynolds.schema.values import Measure, Size, Temperature
from reynolds.units import kinds

_Transfer = Annotated[float, Measure(kinds.HEAT_TRANSFER, 0, 1e6)]
_Expansion = Annotated[float, Measure(kinds.PER_DEGREE, 0, 3e-4)]


class Housing(Section):
    """What takes heat from the film other than the oil.

    The lumped model knows only the outer `area`. The conjugate one conducts through a bush or pad
    of some `thickness`, and if given the expansions, changes the clearance.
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

    def _mistakes(self) -> Iterator[str]:
        if self.area and self.ambient_temperature is None:
            yield "ambient_temperature: is missing; give the temperature of the air"
