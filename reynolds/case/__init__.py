"""The frozen description of one problem."""

from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Self

from reynolds.bearings import TYPES
from reynolds.bearings.base import Bearing
from reynolds.case.consistency import mistakes_in
from reynolds.case.tables import Model, Numerics, Operation
from reynolds.criteria.limits import Limits
from reynolds.criteria.surfaces import Surfaces
from reynolds.geometry.geometry import Geometry, Setting
from reynolds.lubricants.lubricant import Lubricant
from reynolds.schema.paths import replaced
from reynolds.schema.section import Section
from reynolds.schema.values import PYTHON, Text
from reynolds.thermal.housing import Housing


class Case(Section):
    """A bearing, its oil, how it is run and how it is to be solved. Cases are immutable."""

    title: Text = ""
    bearing: Annotated[Bearing, TYPES]
    lubricant: Lubricant
    operation: Operation
    model: Model = Model()
    housing: Housing = Housing()
    surfaces: Surfaces = Surfaces()
    limits: Limits = Limits()
    numerics: Numerics = Numerics()

    _advice: ClassVar[Mapping[str, str]] = {"oil": "is not a table here; call it [lubricant]"}
    _foreign: ClassVar[Mapping[str, str]] = {
        "segments": "belongs to a shaft; give this file to `reynolds shaft`"
    }

    def replace(self, changes: Mapping[str, object]) -> Self:
        """A copy with inputs changed by dotted keys: `{"operation.load": "900 N"}`.

        A key's first table may be left out. None takes a key away. A grade displaces
        a viscosity, and one clearance the other.
        """
        return replaced(self, changes, PYTHON)

    @property
    def _title(self) -> str:
        return self.title or f"{self.bearing.type.capitalize()} bearing"

    @property
    def _thermal(self) -> str:
        return self.model.thermal or ("isothermal" if self.lubricant._is_constant else "lumped")

    @property
    def _supply_temperature(self) -> float:
        """If none is given, the oil is as warm as where its viscosity holds, if that matters."""
        return self.operation.supply_temperature or self.lubricant.reference_temperature or 300.0

    @property
    def _has_field(self) -> bool:
        return self.model.thermal in ("adiabatic", "conjugate")

    @property
    def _tolerance(self) -> float:
        return self.numerics.tolerance or (1e-2 if self._has_field else 1e-3)

    @property
    def _setting(self) -> Setting:
        operation, cavitation = self.operation, self.model.cavitation
        return Setting(
            speed=getattr(operation, self.bearing._speed_key) or 0.0,
            load_direction=operation.load_direction,
            tilt=(operation.tilt_about_x, operation.tilt_about_y),
            supply_pressure=operation.supply_pressure,
            supply_flow=operation.supply_flow,
            supply_viscosity=self.lubricant._law(self._supply_temperature),
            density=self.lubricant.density,
            has_suction=cavitation == "none" or self.model.cavitation_pressure < 0,
            needs_feed=cavitation in ("swift-stieber", "elrod") or self._has_field,
            ruptures=cavitation in ("swift-stieber", "elrod"),
            may_starve=cavitation == "elrod",
            expands=self.model.thermal == "conjugate" and bool(self.housing.thermal_expansion),
        )

    def _geometry(self, setting: Setting | None = None) -> Geometry:
        """`setting` spares finding `_setting` again."""
        geometry = self.bearing._geometry(setting or self._setting)
        return (
            geometry.roughened(self.surfaces._roughness.allowance)
            if self.model.mixed_lubrication
            else geometry
        )

    def _recorded(self) -> Self:
        """The same case, which no longer calls a function of the user's."""
        bearing = self.bearing._recorded()
        return self if bearing is self.bearing else self._with(bearing=bearing)

    def _mistakes(self) -> Iterator[str]:
        return mistakes_in(self)
