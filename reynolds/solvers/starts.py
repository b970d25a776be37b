"""Where the iteration starts: at the short-bearing closed form, with its own heat balance."""

import math
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.case import Case
from reynolds.closed_form import petroff, short
from reynolds.closed_form.common import journal_friction
from reynolds.film.cavitation import Guess
from reynolds.film.mesh import Mesh
from reynolds.geometry.geometry import THINNEST_FILM, JournalSizes
from reynolds.numerics.roots import root_between
from reynolds.system.state import BearingModel
from reynolds.thermal.lumped import HOTTEST_RISE, Isothermal

_WARMEST_START = 100.0  # K; the closed form knows no feeds, so beyond this it is surely too hot


class Point(NamedTuple):
    """An operating point, by the names of the results."""

    load: float
    eccentricity_ratio: float
    attitude_angle: float
    effective_viscosity: float
    temperature_rise: float


class Start(NamedTuple):
    u: Floats
    guesses: list[Guess]
    record: dict[str, float | str]


def short_bearing_point(case: Case, journal: JournalSizes, heat: Isothermal) -> Point:
    """The closed form's answer to the case: its load, friction and flow at one viscosity."""
    operation = case.operation
    speed = abs(operation.speed or 0.0)
    unit = {**journal._asdict(), "speed": speed, "viscosity": 1.0}
    centred, swept = petroff.friction_force(**unit), short.side_flow(0.5, **unit) / 0.5
    ratio, sliding = 2 * journal.radial_clearance / journal.diameter, speed * journal.diameter / 2

    def rise(e: float, viscosity: float, carried: float | None = None) -> float:
        """`carried` is the load at unit viscosity, if that is known already."""
        carried = short.load(e, **unit) if carried is None else carried
        friction = journal_friction(e, centred, carried, short.attitude_angle(e), ratio)
        return heat.rise(viscosity * float(friction) * sliding, swept * e)

    def too_viscous(logit: float) -> float:
        """ln of the viscosity that the load needs at this position, over that which it gets."""
        e = 1 / (1 + math.exp(-logit))
        carried = short.load(e, **unit)
        return math.log(load / carried / heat.viscosity(rise(e, load / carried, carried)))

    if load := (operation.load or 0.0) if speed else 0.0:
        low, high = -40.0, -math.log(THINNEST_FILM**2)
        try:
            logit = root_between(too_viscous, -2.0, 3.0, within=1e-6)
        except ValueError:  # not in the usual range
            if too_viscous(low) > 0 > too_viscous(high):
                logit = root_between(too_viscous, low, high, within=1e-9)
            else:
                logit = high if too_viscous(high) >= 0 else low
        e = 1 / (1 + math.exp(-logit))
        warmer = rise(e, load / short.load(e, **unit))
    else:
        e = min(operation.eccentricity_ratio or 0.0, 1 - THINNEST_FILM)
        coldest, warmer = rise(e, 0.0), rise(e, heat.viscosity(0.0))
        if warmer != coldest:
            span = (min(coldest, 0.0), HOTTEST_RISE)
            warmer = root_between(lambda dt: rise(e, heat.viscosity(dt)) - dt, *span, within=1e-9)
        load = heat.viscosity(warmer) * short.load(e, **unit)
    return Point(load, e, float(short.attitude_angle(e)), heat.viscosity(warmer), warmer)


def starting_point(case: Case, system: BearingModel) -> Start:
    geometry, operation = system.geometry, case.operation
    levels = [supply.start for supply in geometry.supplies]
    if geometry.journal is None:
        return _at_a_gap(case, system, levels)
    cold = case.numerics.start == "cold"
    point = short_bearing_point(case, geometry.journal, system.heat)
    if cold:
        point = Point(point.load, 0.1 * bool(point.load), 0.0, system.heat.viscosity(0.0), 0.0)

    e, attitude = (a * b for a, b in zip(point[1:3], geometry.like_short_bearing, strict=True))
    if operation.attitude_angle is not None:
        q = geometry.start(case._position(geometry, operation.attitude_angle))
    elif operation.eccentricity_ratio is not None:
        q = _at_eccentricity(case, system, attitude)
    else:
        q = _inside(case, system, min(e, 0.99), attitude)
    load = 0.0 if 0 in system.held else point.load if operation.load is None else operation.load
    u = np.array(
        [
            *q,
            *levels,
            min(point.temperature_rise, _WARMEST_START) * (not case.bearing._hydrostatic),
            load,
        ]
    )

    def pressure(mesh: Mesh) -> Floats | None:
        """Only a solver that iterates has a use for it."""
        if cold or not mesh.solver.iterates or not geometry.journal or geometry.pivots:
            return None
        housing = mesh.grid.along[: len(mesh.owner), None] + geometry.turn(q)
        angle = math.copysign(1.0, geometry.speed) * (housing - math.atan2(-q[1], -q[0]))
        field: Floats = short.pressure(
            min(math.hypot(q[0], q[1]) / geometry.clearance, 0.99),
            angle,
            mesh.grid.across,
            **geometry.journal._asdict(),
            speed=geometry.speed,
            viscosity=point.effective_viscosity,
            cavitation=False,
        )
        return field

    record = {"method": "cold" if cold else "short bearing", **point._asdict()}
    return Start(u, [pressure] * len(geometry.pads), record)


def other_start(case: Case, system: BearingModel, e: float, attitude: float) -> Start:
    """A journal at this position; for a flat pad, a thick film."""
    geometry = system.geometry
    q = (
        _inside(case, system, e, attitude * geometry.like_short_bearing[1])
        if geometry.journal
        else geometry.start(4 * geometry.rest[:1])
    )
    u = np.array(
        [*q, *(supply.start for supply in geometry.supplies), 0.0, case.operation.load or 0.0]
    )
    return Start(u, [lambda mesh: None] * len(geometry.pads), {})


def _at_a_gap(case: Case, system: BearingModel, levels: list[float]) -> Start:
    """The film that is given, or else one as thick as the pad's wedge is high."""
    geometry = system.geometry
    film = (case.operation.minimum_film or geometry.clearance) + geometry.growth
    gap = geometry.clearance
    # A tilt or a shape makes the thinnest film differ from the gap, by less than the gap changes.
    while abs(lack := film - geometry.thinnest(geometry.start(np.array([gap])))) > 1e-3 * film:
        gap += lack
    u = np.array([*geometry.start(np.array([gap])), *levels, 0.0, case.operation.load or 0.0])
    return Start(
        u, [lambda mesh: None], {"method": "even film", "minimum_film": film - geometry.growth}
    )


def _inside(case: Case, system: BearingModel, e: float, attitude: float) -> Floats:
    """The guessed position, drawn toward the centre if a tilt or a lobe leaves less film there."""
    geometry = system.geometry
    angle = case.operation.load_direction + math.copysign(attitude, geometry.speed)
    position = e * geometry.clearance * np.array([math.cos(angle), math.sin(angle)])
    if geometry.thinnest(q := geometry.start(position)) >= 0.9 * (1 - e) * geometry.clearance:
        return q
    wanted = 0.9 * (1 - e) * geometry.thinnest(geometry.start(0 * position))
    while geometry.thinnest(q := geometry.start(position)) < wanted:
        position *= 0.95
    return q


def _at_eccentricity(case: Case, system: BearingModel, attitude: float) -> Floats:
    """The guessed position, or the nearest on its circle that leaves a film."""
    geometry, least = system.geometry, THINNEST_FILM * system.geometry.clearance
    for turn in sorted(range(-180, 180), key=abs):
        q = geometry.start(case._position(geometry, attitude + math.radians(turn)))
        if geometry.thinnest(q) >= least * (1 - 1e-9):
            break
    return q
