"""The [[bearing.feeds]] tables: where oil enters a plain bore."""

import math
from typing import Annotated

from reynolds.film.patch import Region
from reynolds.geometry.geometry import JournalSizes
from reynolds.schema.section import OneOf, Section
from reynolds.schema.values import TURN, Angle, Arc, Offset, Size

# A square of this side, in diameters, leaks as much as a circle: both have one conformal radius.
_SQUARE_LIKE_CIRCLE = 2 * math.pi**1.5 / math.gamma(0.25) ** 2


class OilFeed(Section):
    """Base of the feeds. `axial_position` is the centre's distance from the mid-plane."""

    kind: str
    axial_position: Offset = 0.0

    def _region(self, journal: JournalSizes) -> Region:
        raise NotImplementedError

    def _around(self, angle: float, arc: float, length: float) -> Region:
        z = self.axial_position
        return Region(angle - arc / 2, angle + arc / 2, z - length / 2, z + length / 2)


class AxialGroove(OilFeed):
    """A groove centred on `angle`. With no `length` it runs out at both ends."""

    kind: str = "axial-groove"
    angle: Angle
    arc: Arc
    length: Size | None = None

    def _region(self, journal: JournalSizes) -> Region:
        return self._around(self.angle, self.arc, self.length or journal.length)


class Hole(OilFeed):
    """A round hole at `angle`. The grid holds it as the square that passes the same flow."""

    kind: str = "hole"
    angle: Angle
    diameter: Size

    def _region(self, journal: JournalSizes) -> Region:
        side = _SQUARE_LIKE_CIRCLE * self.diameter
        return self._around(self.angle, 2 * side / journal.diameter, side)


class CircumferentialGroove(OilFeed):
    """A groove all the way round, `width` wide."""

    kind: str = "circumferential-groove"
    width: Size

    def _region(self, journal: JournalSizes) -> Region:
        return self._around(math.pi, TURN, self.width)


AnyFeed = Annotated[OilFeed, OneOf("kind", AxialGroove, Hole, CircumferentialGroove)]
