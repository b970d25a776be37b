"""The frozen description of one problem."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Self

import numpy as np

from reynolds.bearings import TYPES
from reynolds.bearings.base import Bearing
from reynolds.bearings.geometry import Geometry, Setting
from reynolds.criteria.limits import Limits
from reynolds.criteria.surfaces import Surfaces
from reynolds.errors import InputError
from reynolds.lubricants.lubricant import Lubricant
from reynolds.schema.paths import replaced
from reynolds.schema.section import Section, given_items
from reynolds.schema.values import (
    PYTHON,
    Angle,
    Choice,
    Count,
    Fraction,
    Gap,
    Measure,
    Pressure,
    Reader,
    Reading,
    Switch,
    Temperature,
    Text,
)
from reynolds.thermal.housing import Housing
from reynolds.units import kinds

THINNEST_FILM = 1e-4  # of the clearance
MOST_CELLS = 2**21  # on one patch, in a grid that the user sets

_Tilt = Annotated[float, Measure(kinds.SLOPE, -0.05, 0.05)]
_CAVITATION = Choice(
    ("gumbel", "swift-stieber", "elrod", "none"),
    {
        **dict.fromkeys(("guembel", "half-sommerfeld", "pi-film"), "gumbel"),
        **dict.fromkeys(("reynolds", "stieber", "swift"), "swift-stieber"),
        **dict.fromkeys(("jfo", "elrod-adams", "mass-conserving"), "elrod"),
        **dict.fromkeys(("sommerfeld", "full-sommerfeld", "full-film", "off", "false"), "none"),
    },
)
_TURBULENCE = Choice(
    ("none", "ng-pan", "constantinescu"),
    {"true": "ng-pan", "on": "ng-pan", **dict.fromkeys(("false", "off", "laminar"), "none")},
)
_THERMAL = Choice(
    ("isothermal", "lumped", "adiabatic", "conjugate"),
    {"isoviscous": "isothermal", "thd": "conjugate"},
)


class Operation(Section):
    """How the bearing is run, and which of load and position is given."""

    speed: Annotated[float, Measure(kinds.ROTATION, -2e5, 2e5)] | None = None
    sliding_speed: Annotated[float, Measure(kinds.VELOCITY, -1e3, 1e3)] | None = None
    load: Annotated[float, Measure(kinds.FORCE, 0, 1e15)] | None = None
    load_direction: Angle = 1.5 * math.pi
    eccentricity_ratio: Annotated[float, Measure(kinds.NUMBER, 0, 100)] | None = None
    attitude_angle: Angle | None = None
    minimum_film: Gap | None = None
    supply_temperature: Temperature | None = None
    shaft_temperature: Temperature | None = None
    supply_pressure: Pressure = 0.0
    supply_flow: Annotated[float, Measure(kinds.FLOW, 1e-18, 10)] | None = None
    tilt_about_x: _Tilt = 0.0
    tilt_about_y: _Tilt = 0.0
    rotor_mass: Annotated[float, Measure(kinds.MASS, 1e-6, 1e7)] | None = None


class Model(Section):
    """The physics. `thermal` defaults to "lumped" if the viscosity has a law of temperature."""

    cavitation: Annotated[str, _CAVITATION] = "gumbel"
    cavitation_pressure: Annotated[float, Measure(kinds.PRESSURE, -1e7, 0)] = 0.0
    thermal: Annotated[str, _THERMAL] | None = None
    heat_to_oil: Fraction = 1.0
    mixing: Fraction = 1.0
    carry_over: Fraction | None = None
    turbulence: Annotated[str, _TURBULENCE] = "none"
    mixed_lubrication: Switch = False
    whirl_frequency: Annotated[float, Measure(kinds.ROTATION, 0, 1e7)] | None = None

    def _mistakes(self) -> Iterator[str]:
        if self.thermal == "conjugate" and self.turbulence != "none":
            yield 'turbulence: the conjugate model has laminar layers; choose thermal = "adiabatic"'
        if self.thermal == "conjugate" and self.heat_to_oil != 1:
            yield "heat_to_oil: the conjugate model finds that share itself; remove it"
        if self.cavitation_pressure and self.cavitation != "elrod":
            yield 'cavitation_pressure: only cavitation = "elrod" has one; choose it or remove this'


class _GridSize(Reader):
    def read(self, value: object, reading: Reading) -> tuple[int, int]:
        parts = (
            re.split(r"\s*[x×X,;]\s*", value.strip(" []()")) if isinstance(value, str) else value
        )
        if not isinstance(parts, list | tuple | np.ndarray) or len(parts) != 2:
            raise InputError("this must be two counts of cells, along and across, as in [128, 32]")
        along, across = (
            Count(8, 2**14).read(parts[0], reading),
            Count(2, 2**11).read(parts[1], reading),
        )
        if along * across > MOST_CELLS:
            raise InputError(f"{along}x{across} is past the limit of {MOST_CELLS} cells; use fewer")
        return along, across


class Numerics(Section):
    """How hard to work. Without a `grid`, grids are refined until `tolerance` is met.

    That is 0.001 by default, and 0.01 if the temperature is a field.
    """

    solver: Annotated[str, Choice(("auto", "direct", "sor", "multigrid"))] = "auto"
    tolerance: Annotated[float, Measure(kinds.NUMBER, 1e-9, 0.2)] | None = None
    grid: Annotated[tuple[int, int], _GridSize()] | None = None
    start: Annotated[str, Choice(("closed-form", "cold"))] = "closed-form"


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

    _advice: ClassVar[Mapping[str, str]] = {
        "oil": "is not a table here; call it [lubricant]",
        "segments": "belongs to a shaft; give this file to `reynolds shaft`",
    }

    def replace(self, changes: Mapping[str, object]) -> Self:
        """A copy with inputs changed by dotted keys: `{"operation.load": "900 N"}`.

        None takes a key away. A grade displaces a viscosity, and one clearance the other.
        """
        return replaced(self, changes, PYTHON)

    @property
    def _thermal(self) -> str:
        return self.model.thermal or ("isothermal" if self.lubricant.is_constant else "lumped")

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
            supply_viscosity=self.lubricant.law(operation.supply_temperature or 300.0),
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

    def _position(self, geometry: Geometry, attitude: float) -> np.ndarray:
        """Where the journal is, at the given eccentricity ratio and this attitude angle."""
        angle = self.operation.load_direction + math.copysign(1.0, geometry.speed) * attitude
        throw = (self.operation.eccentricity_ratio or 0.0) * geometry.clearance
        return np.array([throw * math.cos(angle), throw * math.sin(angle)])

    def _mistakes(self) -> Iterator[str]:
        mistakes = [*self._misplaced_keys(), *self._unposed(), *self._missing_for_heat()]
        if self.model.mixed_lubrication and not self.surfaces._size:
            mistakes.append(
                "surfaces.shaft_roughness: is missing; mixed lubrication needs it, and "
                "surfaces.bearing_roughness"
            )
        yield from mistakes or list(self.bearing._mistakes_in(self._setting)) or self._closed_film()

    def _misplaced_keys(self) -> Iterator[str]:
        bearing = self.bearing
        taken = (
            bearing._speed_key,
            "load",
            *bearing._position_keys,
            "supply_temperature",
            "shaft_temperature",
            *bearing._other_keys,
        )
        for key, _ in given_items(self.operation):
            if key not in taken:
                yield (
                    f'operation.{key}: means nothing for type "{bearing.type}"; '
                    f"it takes {', '.join(taken)}"
                )
        if (
            self.operation.supply_flow
            and self.model.cavitation_pressure
            and not bearing._hydrostatic
        ):
            yield (
                "operation.supply_flow: a film that ruptures below ambient pressure draws in oil "
                "at its sides, and cannot starve; remove this or model.cavitation_pressure"
            )

    def _unposed(self) -> Iterator[str]:
        operation, (position, *more) = self.operation, self.bearing._position_keys
        if getattr(operation, self.bearing._speed_key) is None and not self.bearing._hydrostatic:
            yield f"operation.{self.bearing._speed_key}: is missing; add it"
        placed = [key for key in (position, *more) if getattr(operation, key) is not None]
        if operation.load is not None and placed:
            yield (
                f"operation.{placed[0]}: is given as well as load, but each follows from the "
                "other; remove one (on the command line: --set operation.load=none)"
            )
        elif operation.load is None and position not in placed:
            yield f"operation.load: is missing; give it, or {position} to have the load found"

    def _missing_for_heat(self) -> Iterator[str]:
        expands = self.housing.thermal_expansion or self.housing.shaft_thermal_expansion
        if (
            self._thermal == "conjugate"
            and expands
            and "eccentricity_ratio" not in self.bearing._position_keys
        ):
            yield "housing.thermal_expansion: only a journal's clearance can change; remove it"
        if self._has_field and math.prod(self.numerics.grid or (0,)) > MOST_CELLS // 16:
            yield (
                f"numerics.grid: with a field of temperatures the limit is {MOST_CELLS // 16} "
                "cells; use fewer"
            )
        needed = self._thermal != "isothermal" or not self.lubricant.is_constant
        if needed and self.operation.supply_temperature is None:
            yield "operation.supply_temperature: is missing; the oil's temperature starts from it"
        elif (self.lubricant.vogel_temperature or 0) + 10 > (
            self.operation.supply_temperature or 999
        ):
            yield "operation.supply_temperature: the oil is solid this near its vogel_temperature"

    def _closed_film(self) -> Iterator[str]:
        """A position or a tilt that leaves no film, however the rest may settle."""
        operation = self.operation
        tilts = [key for key in ("tilt_about_x", "tilt_about_y") if getattr(operation, key)]
        is_journal = "eccentricity_ratio" in self.bearing._position_keys
        if not (is_journal and (tilts or operation.eccentricity_ratio or self.bearing.shape)):
            return
        geometry = self._geometry()

        def is_open(position: np.ndarray) -> bool:
            film = geometry.thinnest(geometry.start(position))
            return film >= THINNEST_FILM * geometry.clearance * (1 - 1e-9)

        given = operation.attitude_angle
        attitudes = np.linspace(0, 2 * math.pi, 73) if given is None else [given]
        if self.bearing.shape and not tilts and not is_open(np.zeros(2)):
            yield "bearing.shape: closes the film with the journal centred; check its sign and unit"
        elif not is_open(np.zeros(2)):
            yield (
                f"operation.{tilts[0]}: closes the film at the ends with the journal centred; "
                "keep the tilt below twice the clearance over the length"
            )
        elif not any(is_open(self._position(geometry, attitude)) for attitude in attitudes):
            yield (
                f"operation.eccentricity_ratio: {operation.eccentricity_ratio:g} closes the film"
                f"{' at this tilt' if tilts else ''}; choose one that leaves at least "
                f"{THINNEST_FILM:g} of the clearance"
            )
