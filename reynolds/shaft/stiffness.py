"""Deflection, slope and twist against their limits."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from reynolds.shaft.beam import Bent
from reynolds.shaft.loads import Gear, Placed
from reynolds.shaft.model import Shaft
from reynolds.shaft.supports import ROLLING_TYPES, RollingSupport
from reynolds.units import kinds
from reynolds.units.kinds import Kind

_UNCROWNED = 0.0005  # rad


class Demand(NamedTuple):
    """One limit on how far the shaft may yield. It is None if the input for it is `lacking`."""

    name: str
    label: str
    kind: Kind
    value: float
    limit: float | None
    lacking: str = ""
    seated: float = 0.0  # the part of the value that comes of where the supports hold the shaft

    @property
    def scale(self) -> float:
        """The factor on all diameters that would just meet it under the same loads, since bending
        and twist go as their fourth power. Zero if none would."""
        room = (self.limit or 0.0) - self.seated
        return float(((self.value - self.seated) / room) ** 0.25) if room > 0 else 0.0


def named(part: Placed, kind: str, number: int) -> str:
    return part.name or f"{kind} {number}"


def demands(
    shaft: Shaft, ways: Sequence[Bent], unseated: Sequence[Bent], largest: tuple[float, float]
) -> Iterator[Demand]:
    """`ways` are those that the shaft runs in, and `unseated` the same on supports in a line.
    `largest` has the deflection and the rate of twist that are the largest anywhere."""

    def at(place: Any, curve: str, bents: Sequence[Bent]) -> float:
        return max(float(np.abs(getattr(bent, curve)(place)).max()) for bent in bents)

    def of(part: Placed, curve: str, key: str, name: str, limit: float | None) -> Demand:
        value, bare = (at(part.position, curve, bents) for bents in (ways, unseated))
        kind, label = kinds.SLOPE if curve == "slope" else kinds.FILM, curve.capitalize()
        lacking, seated = f"{key}.module", max(value - bare, 0.0)
        return Demand(f"{curve}.{key}", f"{label}, {name}", kind, value, limit, lacking, seated)

    (deflection, twist), limits = largest, shaft.limits
    if limits.deflection:
        bare = at(np.linspace(0, shaft.length, 2001), "deflection", unseated)
        whole = Demand("deflection", "Deflection", kinds.FILM, deflection, limits.deflection)
        yield whole._replace(seated=max(deflection - bare, 0.0))
    if twist:
        yield Demand("twist_rate", "Rate of twist", kinds.TWIST, twist, limits.twist_rate)
    for number, support in enumerate(shaft.supports, 1):
        usual = ROLLING_TYPES[support.type] if isinstance(support, RollingSupport) else None
        if limit := support.slope_limit or usual:
            yield of(
                support, "slope", f"supports.{number}", named(support, "support", number), limit
            )
    for number, gear in enumerate(shaft.gears, 1):
        key, name = f"gears.{number}", named(gear, "gear", number)
        if limit := gear.slope_limit or (None if gear.crowned else _UNCROWNED):
            yield of(gear, "slope", key, name, limit)
        yield of(gear, "deflection", key, name, _allowed(gear))


def _allowed(gear: Gear) -> float | None:
    """Finer teeth bear less: 0.010 in to a diametral pitch of 10, 0.005 to 19, and then 0.003."""
    pitch = kinds.INCH / gear.module if gear.module else kinds.INCH * (gear.diametral_pitch or 0.0)
    if gear.deflection_limit or not pitch:
        return gear.deflection_limit
    return kinds.INCH * (0.010 if pitch < 10.5 else 0.005 if pitch < 19.5 else 0.003)
