"""Deflection, slope and twist against their limits."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reynolds.shaft.beam import Bent
from reynolds.shaft.loads import Gear, Placed
from reynolds.shaft.model import Shaft
from reynolds.shaft.supports import ROLLING_TYPES, RollingSupport
from reynolds.units import kinds
from reynolds.units.kinds import Kind

_INCH, _UNCROWNED = 0.0254, 0.0005


class Demand(NamedTuple):
    """One limit on how far the shaft may yield. It is None if the input for it is `lacking`."""

    name: str
    label: str
    kind: Kind
    value: float
    limit: float | None
    lacking: str = ""

    @property
    def scale(self) -> float:
        """The factor on all diameters that would just meet it: each goes as their fourth power."""
        return float((self.value / self.limit) ** 0.25) if self.limit else 0.0


def named(part: Placed, kind: str, number: int) -> str:
    return part.name or f"{kind} {number}"


def demands(
    shaft: Shaft, ways: Sequence[Bent], deflection: float, twist: float
) -> Iterator[Demand]:
    """`deflection` and `twist` are the largest anywhere, in any of the ways that it runs."""

    def at(part: Placed, curve: str) -> float:
        return max(float(abs(getattr(bent, curve)(part.position))) for bent in ways)

    if shaft.limits.deflection:
        yield Demand("deflection", "Deflection", kinds.FILM, deflection, shaft.limits.deflection)
    if twist:
        yield Demand("twist", "Twist", kinds.TWIST, twist, shaft.limits.twist)
    for number, support in enumerate(shaft.supports, 1):
        usual = ROLLING_TYPES[support.type] if isinstance(support, RollingSupport) else None
        if limit := support.slope_limit or usual:
            slope = at(support, "slope")
            yield Demand(
                f"slope.supports.{number}",
                f"Slope, {named(support, 'support', number)}",
                kinds.SLOPE,
                slope,
                limit,
            )
    for number, gear in enumerate(shaft.gears, 1):
        name = named(gear, "gear", number)
        slope, moved = at(gear, "slope"), at(gear, "deflection")
        if limit := gear.slope_limit or (None if gear.crowned else _UNCROWNED):
            yield Demand(f"slope.gears.{number}", f"Slope, {name}", kinds.SLOPE, slope, limit)
        yield Demand(
            f"deflection.gears.{number}",
            f"Deflection, {name}",
            kinds.FILM,
            moved,
            _allowed(gear),
            f"gears.{number}.module",
        )


def _allowed(gear: Gear) -> float | None:
    """Finer teeth bear less: 0.010 in to a diametral pitch of 10, 0.005 to 19, and then 0.003."""
    pitch = _INCH / gear.module if gear.module else _INCH * (gear.diametral_pitch or 0.0)
    if gear.deflection_limit or not pitch:
        return gear.deflection_limit
    return _INCH * (0.010 if pitch < 10.5 else 0.005 if pitch < 19.5 else 0.003)
