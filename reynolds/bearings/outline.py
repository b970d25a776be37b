"""Where a pad needs grid lines, and where it needs more of them.

The numbers here are cells on the coarsest grid. They are set so that three grids usually meet the
default tolerance; being off costs time, never accuracy.
"""

import math
from collections.abc import Iterable

from reynolds.film.patch import Axis, Feed, Focus, Region

CELLS_ALONG = 12  # evenly spread over a full turn
LEAST_ALONG = 5  # evenly spread over a pad, however short
CELLS_ACROSS = 6
AT_THINNEST = 4.0
AT_RUPTURE = 2.0
AT_SIDES = 1.2
AT_EDGES = 0.8
AT_CORNERS = 0.8
CORNER_SHARE = 0.01  # of a feed's smaller size: the scale down to which its corners are followed


class Lines:
    """The breaks of one axis. Positions that differ by round-off become one line."""

    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = low, high
        self._breaks = [low, high]
        self.foci: list[Focus] = []

    def add(self, position: float) -> float:
        """The break at `position`, or at the end that it lies beyond."""
        position = min(max(position, self.low), self.high)
        for known in self._breaks:
            if abs(known - position) <= 1e-9 * (self.high - self.low):
                return known
        self._breaks.append(position)
        return position

    def is_inside(self, position: float) -> bool:
        return self.low < position < self.high

    def axis(self, cells: float, foci: Iterable[Focus] = ()) -> Axis:
        density = cells / (self.high - self.low)
        return Axis(tuple(sorted(self._breaks)), density, (*self.foci, *foci))


class Outline:
    """The lines of a pad along and across, and its feeds. `scale` is metres per unit along."""

    def __init__(self, along: Lines, across: Lines, scale: float, ring: bool = False) -> None:
        self.along, self.across, self.scale, self.ring = along, across, scale, ring
        self.feeds: list[Feed] = []
        self._regions: list[Region] = []

    def regions(self, region: Region) -> list[Region]:
        """Put lines on a region's edges. On a ring it may come back in two pieces."""
        start, end = region.start, region.end
        spans = [(start, end)]
        if self.ring:
            period = self.along.high - self.along.low
            shift = math.floor((start - self.along.low) / period + 1e-10) * period
            start, end = start - shift, end - shift
            spans = [(start, end)]
            if end > self.along.high + 1e-9 * period:
                spans.append((start - period, end - period))
        low, high = self.across.add(region.low), self.across.add(region.high)
        pieces = [Region(self.along.add(a), self.along.add(b), low, high) for a, b in spans]
        self._regions += pieces
        return pieces

    def feed(self, region: Region, source: int | None) -> None:
        pieces = self.regions(region)
        self.feeds += [Feed(piece, source) for piece in pieces]
        self.grade(region, pieces)

    def grade(self, region: Region, pieces: list[Region]) -> None:
        """Crowd the grid toward a region's corners, where the pressure gradient has no bound.

        A region from side to side has none, but the pressure builds up within about a third of
        the pad's width of its edges.
        """
        length, breadth = region.end - region.start, pieces[0].high - pieces[0].low
        if length >= (self.along.high - self.along.low) * (1 - 1e-9):
            return
        sides = [z for z in pieces[0][2:] if self.across.is_inside(z)]
        width = CORNER_SHARE * min(length * self.scale, breadth) if sides else breadth / 6
        for z in sides:
            if all(focus.position != z for focus in self.across.foci):
                self.across.foci.append(Focus(z, width, AT_CORNERS))
        for x in {pieces[0].start, pieces[-1].end}:
            reach, weight = width / self.scale, AT_CORNERS if sides else AT_EDGES
            for image in self.images(x):
                self.along.foci.append(Focus(image, reach, weight))

    def images(self, position: float) -> list[float]:
        """A place on the seam of a ring is at both ends of the axis."""
        ends = [self.along.low, self.along.high]
        return ends if self.ring and position in ends else [position]

    @property
    def symmetric(self) -> bool:
        return all(abs(r.low + r.high) <= 1e-9 * self.across.high for r in self._regions)

    def side_foci(self, width: float) -> list[Focus]:
        """The pressure falls to ambient within `width` [m] of each side."""
        low, high = self.across.low, self.across.high
        middle = (low + high) / 2
        return [Focus(low, width, AT_SIDES, low, middle), Focus(high, width, AT_SIDES, middle, high)]


def doubling_distance(film: float, slope: float, curvature: float, most: float) -> float:
    """The x at which h + slope x + curvature x^2 / 2 = 2 h, or `most` if that is less."""
    film = max(film, 0.0)
    pace = slope + math.sqrt(slope**2 + 2 * max(curvature * film, 0.0))
    return 2 * film / pace if 2 * film < most * pace else most
