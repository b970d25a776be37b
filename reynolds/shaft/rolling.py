"""The life that nine in ten rolling bearings reach, with no factors for oil or cleanliness."""

import math
from dataclasses import dataclass

from reynolds.errors import InputError
from reynolds.shaft.loads import Action
from reynolds.shaft.supports import RollingSupport


@dataclass(frozen=True)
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


def rating_life(rating: float, load: float, *, rollers: bool = False) -> float:
    """L10 = (C/P)^3 million turns, with 10/3 for rollers. For P below about C/2."""
    return float(1e6 * (rating / load) ** (10 / 3 if rollers else 3))


def rating_needed(turns: float, load: float, *, rollers: bool = False) -> float:
    """The dynamic rating C [N] whose `rating_life` is so many turns."""
    return float(load * (turns / 1e6) ** (0.3 if rollers else 1 / 3))


def life_of(
    support: RollingSupport, key: str, reaction: Action, speed: float | None, wanted: float | None
) -> Life:
    radial, axial = abs(reaction.force), abs(reaction.axial)
    thrusts = (
        axial > (support.thrust_ratio * (1.2 if support.outer_ring_turns else 1.0) + 1e-9) * radial
    )
    if thrusts and support.axial_factor is None:
        raise InputError(
            f"{key}.axial_factor: is missing; this bearing takes thrust, so give its catalogue's Y"
        )
    load = equivalent_load(
        radial,
        axial * thrusts,
        radial_factor=support.radial_factor,
        axial_factor=support.axial_factor or 0.0,
        service_factor=support.service_factor,
        outer_ring_turns=support.outer_ring_turns,
    )
    rollers, rate, rating = (
        "roller" in support.type,
        abs(speed or 0.0) / math.tau,
        support.dynamic_rating,
    )
    turns = rating_life(rating, load, rollers=rollers) if rating and load > 1e-9 * rating else None
    needed = rating_needed(wanted * rate, load, rollers=rollers) if wanted else None
    return Life(load, turns, turns / rate if turns and rate else None, needed)
