"""The [housing] table."""

from collections.abc import Iterator
from typing import Annotated

from reynolds.schema.section import Section
from reynolds.schema.values import Measure, Temperature
from reynolds.units import kinds


class Housing(Section):
    """What takes heat from the film other than the oil: `area` of housing, cooled by air."""

    area: Annotated[float, Measure(kinds.AREA, 0, 1e3)] | None = None
    heat_transfer_coefficient: Annotated[float, Measure(kinds.HEAT_TRANSFER, 0, 1e6)] = 20.0
    ambient_temperature: Temperature | None = None

    def _mistakes(self) -> Iterator[str]:
        if self.area and self.ambient_temperature is None:
            yield "ambient_temperature: is missing; give the temperature of the air"
