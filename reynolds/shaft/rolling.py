"""The life that nine in ten rolling bearings reach, with no factors for oil or cleanliness."""

import math
from dataclasses import dataclass

from reynolds.errors import InputError
from reynolds.shaft.loads import Action
from reynolds.shaft.supports import RollingSupport


@dataclass(frozen=True, kw_only=True)
class Life:
    """For one direction of rotation, in SI. What lacks its input, or has no bound, is None."""

    equivalent_load: float
    turns: float | None
    time: float | None
    rating_needed: float | None

    @property
    def hours(self) -> float | None:
        return None if self.time is None else self.time / 3600


def equivalent_load(
    radial: float,
    axial: float = 0.0,
    *,
    radial_factor: float = 1.0,
    axial_factor: float = 0.0,
    service_factor: float = 1.0,
    outer_ring_turns: bool = False,
) -> float:
    """P = C1 (X V Fr + Y Fa) [N], with V = 1.2 if the outer ring turns; never less than C1 V Fr."""
    radial *= 1.2 if outer_ring_turns else 1.0
    return service_factor * max(radial_factor * radial + axial_factor * abs(axial), radial)


def rating_life(*, dynamic_rating: float, load: float, rollers: bool = False) -> float:
    """L10 = (C/P)^3 million turns, with 10/3 for rollers; both in N. For P below about C/2."""
    _check_positive(dynamic_rating=dynamic_rating, load=load)
    return float(1e6 * (dynamic_rating / load) ** (10 / 3 if rollers else 3))


def rating_needed(*, turns: float, load: float, rollers: bool = False) -> float:
    """The dynamic rating C [N] whose `rating_life` is so many turns."""
    _check_positive(turns=turns, load=load)
    return float(load * (turns / 1e6) ** (0.3 if rollers else 1 / 3))


def _check_positive(**values: float) -> None:
    if mistakes := [f"{name}: must be above zero" for name, x in values.items() if not x > 0]:
        raise InputError(*mistakes)


def life_of(
    support: RollingSupport, reaction: Action, speed: float | None, wanted: float | None
) -> Life | None:
    """None if the bearing takes thrust, but has no `axial_factor`."""
    radial, axial = abs(reaction.force), abs(reaction.axial)
    least_ratio = support.thrust_ratio * (1.2 if support.outer_ring_turns else 1.0)
    thrusts = axial > (least_ratio + 1e-9) * radial
    if thrusts and support.axial_factor is None:
        return None
    load = equivalent_load(
        radial,
        axial * thrusts,
        radial_factor=support.radial_factor,
        axial_factor=support.axial_factor or 0.0,
        service_factor=support.service_factor,
        outer_ring_turns=support.outer_ring_turns,
    )
    rollers, rate = "roller" in support.type, abs(speed or 0.0) / math.tau
    turns = needed = None
    if (rating := support.dynamic_rating) and load > 1e-9 * rating:
        turns = rating_life(dynamic_rating=rating, load=load, rollers=rollers)
    if wanted:
        needed = load and rating_needed(turns=wanted * rate, load=load, rollers=rollers)
    time = turns / rate if turns and rate else None
    return Life(equivalent_load=load, turns=turns, time=time, rating_needed=needed)
