"""What is mounted on a shaft, and what each does to it.

z runs along the shaft, x points right and y up. Across the shaft, a vector is the number x + iy.
"""

import cmath
import math
from collections.abc import Iterator
from typing import Annotated, NamedTuple

from reynolds.schema.section import Section
from reynolds.schema.values import Angle, Inertia, Measure, Size, Switch, Text
from reynolds.units import kinds
from reynolds.units.kinds import GRAVITY

Position = Annotated[float, Measure(kinds.LENGTH, 0, 1e3)]
Slope = Annotated[float, Measure(kinds.SLOPE, 1e-6, 0.2)]
Deflection = Annotated[float, Measure(kinds.FILM, 1e-7, 1)]
_Force = Annotated[float, Measure(kinds.FORCE, -1e10, 1e10)]
_Pull = Annotated[float, Measure(kinds.FORCE, 0, 1e10)]
_Moment = Annotated[float, Measure(kinds.MOMENT, -1e10, 1e10)]


class Action(NamedTuple):
    """All that acts at one place. `couple` turns the slope du/dz: it is My - i Mx."""

    position: float
    force: complex = 0j
    couple: complex = 0j
    axial: float = 0.0
    torque: float = 0.0


class Placed(Section):
    """Base of whatever has a place along the shaft, from its left end."""

    position: Position
    name: Text = ""


class Load(Placed):
    """Forces and right-handed moments that stand still while the shaft turns."""

    force_x: _Force = 0.0
    force_y: _Force = 0.0
    axial_force: _Force = 0.0
    moment_about_x: _Moment = 0.0
    moment_about_y: _Moment = 0.0
    torque: _Moment = 0.0

    def _torque(self, speed: float | None) -> float | None:
        return self.torque

    def _action(self, torque: float) -> Action:
        couple = complex(self.moment_about_y, -self.moment_about_x)
        return Action(
            self.position, complex(self.force_x, self.force_y), couple, self.axial_force, torque
        )


class Disc(Placed):
    """A rigid body with a `mass` or a `weight`. A thin disc's diametral inertia is the default."""

    mass: Annotated[float, Measure(kinds.MASS, 0, 1e7)] | None = None
    weight: _Pull | None = None
    polar_inertia: Inertia = 0.0
    diametral_inertia: Inertia | None = None

    @property
    def _mass(self) -> float:
        return self.mass or (self.weight or 0.0) / GRAVITY

    def _torque(self, speed: float | None) -> float | None:
        """About +z, on the shaft. None if it takes whatever balances the others."""
        return 0.0

    def _action(self, torque: float) -> Action:
        return Action(self.position, -1j * GRAVITY * self._mass, torque=torque)

    def _mistakes(self) -> Iterator[str]:
        if self.mass is not None and self.weight is not None:
            yield "weight: repeats mass; keep one of them"


class Coupling(Disc):
    """Where `torque` or `power` is put in; a negative power is taken off. With neither, it is
    whatever balances the rest."""

    torque: _Moment | None = None
    power: Annotated[float, Measure(kinds.POWER, -1e10, 1e10)] | None = None

    def _torque(self, speed: float | None) -> float | None:
        return self.power / speed if self.power is not None and speed else self.torque

    def _mistakes(self) -> Iterator[str]:
        yield from super()._mistakes()
        given = [
            key
            for key in ("torque", "power", "tangential_force", "tight_tension")
            if getattr(self, key, None) is not None
        ]
        if len(given) > 1:
            yield f"{given[1]}: says the same as {given[0]}; keep one of them"


class Pulley(Coupling):
    """Both strands of the belt pull toward `direction`.

    Either the two tensions are given, and then the belt drives the shaft unless `takes_power`; or
    they follow from the torque T and `tension_ratio` r, and pull with (2 T / D) (r + 1) / (r - 1).
    """

    diameter: Size
    direction: Angle
    tight_tension: _Pull | None = None
    slack_tension: _Pull | None = None
    takes_power: Switch = False
    tension_ratio: Annotated[float, Measure(kinds.NUMBER, 1.01, 1e3)] = 3.0

    def _torque(self, speed: float | None) -> float | None:
        if self.tight_tension is None or self.slack_tension is None:
            return super()._torque(speed)
        sense = math.copysign(1.0, speed or 1.0) * (-1 if self.takes_power else 1)
        return sense * (self.tight_tension - self.slack_tension) * self.diameter / 2

    def _action(self, torque: float) -> Action:
        pull = abs(2 * torque / self.diameter) * (self.tension_ratio + 1) / (self.tension_ratio - 1)
        if self.tight_tension is not None:
            pull = self.tight_tension + (self.slack_tension or 0.0)
        own = super()._action(torque)
        return own._replace(force=own.force + cmath.rect(pull, self.direction))

    def _mistakes(self) -> Iterator[str]:
        yield from super()._mistakes()
        if (self.tight_tension is None) != (self.slack_tension is None):
            yield "slack_tension: and tight_tension go together; give both, or a torque or power"
        elif (self.slack_tension or 0) > (self.tight_tension or 0):
            yield "slack_tension: is above tight_tension; are they swapped?"
        if self.takes_power and self.tight_tension is None:
            yield "takes_power: only goes with the tensions; give a negative power instead"


class Gear(Coupling):
    """A spur or helical gear whose mate stands at `mesh_angle`.

    Fr = |Ft| tan(pressure_angle) / cos(helix_angle) and Fa = -Ft tan(helix_angle), with Ft positive
    about +z, the normal pressure angle, and a right-hand helix positive. Fr may be given instead.
    """

    pitch_diameter: Size
    mesh_angle: Angle
    pressure_angle: Annotated[float, Measure(kinds.ANGLE, 0, 0.8)] = math.radians(20)
    helix_angle: Annotated[float, Measure(kinds.ANGLE, -1.1, 1.1)] = 0.0
    tangential_force: _Force | None = None
    radial_force: _Pull | None = None
    module: Annotated[float, Measure(kinds.LENGTH, 5e-5, 0.2)] | None = None
    diametral_pitch: Annotated[float, Measure(kinds.PER_LENGTH, 5, 2e4)] | None = None
    crowned: Switch = False
    slope_limit: Slope | None = None
    deflection_limit: Deflection | None = None

    def _torque(self, speed: float | None) -> float | None:
        if self.tangential_force is None:
            return super()._torque(speed)
        return self.tangential_force * self.pitch_diameter / 2

    def _action(self, torque: float) -> Action:
        tangential, mesh = 2 * torque / self.pitch_diameter, cmath.rect(1, self.mesh_angle)
        radial = abs(tangential) * math.tan(self.pressure_angle) / math.cos(self.helix_angle)
        radial = radial if self.radial_force is None else self.radial_force
        axial = -tangential * math.tan(self.helix_angle)
        force = super()._action(torque).force + (1j * tangential - radial) * mesh
        return Action(self.position, force, -axial * mesh * self.pitch_diameter / 2, axial, torque)

    def _mistakes(self) -> Iterator[str]:
        yield from super()._mistakes()
        if self.module and self.diametral_pitch:
            yield "diametral_pitch: repeats module; keep one of them"
