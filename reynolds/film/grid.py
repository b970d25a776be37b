"""Grid lines: on every break of an axis, and crowded toward its foci.

Between two breaks the lines are evenly spaced in one smooth function of position. So doubling the
counts gives a nested grid, and the error has the regular expansion that Richardson's method needs.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.patch import Axis, Patch


class GridMapping(NamedTuple):
    """An axis, measured in cells of the coarsest grid."""

    breaks: tuple[float, ...]
    density: float
    clusters: Floats
    mapped_breaks: list[float]  # the cell count that each break stands at

    @classmethod
    def of(cls, axis: Axis, half: bool = False) -> Self:
        breaks = (0.0, *(x for x in axis.breaks if x > 0)) if half else axis.breaks
        clusters = np.array(axis.clusters + axis.details, dtype=float).reshape(-1, 5)
        return cls(
            breaks, axis.density, clusters, [_mapped(x, axis.density, clusters)[0] for x in breaks]
        )

    def counts(self, total: int | None = None) -> list[int]:
        """Cells between each two breaks: the coarsest grid's, or shares of `total`."""
        wanted = [
            high - low
            for low, high in zip(self.mapped_breaks, self.mapped_breaks[1:], strict=False)
        ]
        if total is None and len(wanted) == 1 and wanted[0] > 10:
            return [2 * round(wanted[0] / 2)]  # even, so that a symmetric film has a line midway
        if total is None:
            return [max(round(cells), 2) for cells in wanted]
        shares = [cells * total / sum(wanted) for cells in wanted]
        counts = [max(int(share), 1) for share in shares]
        while sum(counts) < total:
            counts[max(range(len(counts)), key=lambda k: shares[k] - counts[k])] += 1
        while sum(counts) > max(total, len(counts)):
            counts[counts.index(max(counts))] -= 1
        return counts

    def lines(self, counts: list[int], halved: Floats | None = None) -> Floats:
        """If every other line is known, from the grid that this one has `halved`, it is kept."""
        lines = np.full(sum(counts) + 1, np.nan)
        if halved is not None:
            lines[::2] = halved
        first = 0
        for k, count in enumerate(counts):
            lines[first], lines[first + count] = self.breaks[k : k + 2]
            _spread(
                lines[first : first + count + 1], self.density, self.clusters, halved is not None
            )
            first += count
        return lines


class Grid(NamedTuple):
    """The lines of one patch. Those along it are in the order in which the surface passes them."""

    along: Floats
    across: Floats
    half: bool  # `across` starts at the plane of symmetry

    def past_inlet(self, place: float) -> float:
        return abs(place - self.along.item(0))

    @property
    def cells(self) -> tuple[int, int]:
        """Along the patch, and across its full width."""
        return len(self.along) - 1, (len(self.across) - 1) * (2 if self.half else 1)


class GridHierarchy:
    """The grids of one patch, from coarse to fine."""

    def __init__(self, patch: Patch, may_halve: bool = True, lower: bool = False) -> None:
        """A `lower` ladder starts one rung further down, for a model that costs more on each."""
        self.patch = patch
        self._half = patch.symmetric and may_halve
        self._along, self._across = (
            GridMapping.of(patch.along),
            GridMapping.of(patch.across, self._half),
        )
        self._coarsest = [self._along.counts(), self._across.counts()]
        self._lines: dict[int, tuple[Floats, Floats]] = {}
        if lower:
            self._coarsest = [[(n + 1) // 2 for n in counts] for counts in self._coarsest]

    def level(self, level: int) -> Grid:
        """The coarsest grid with every cell halved `level` times."""
        along, across = ([n << level for n in counts] for counts in self._coarsest)
        known = self._lines.get(level - 1, (None, None))
        self._lines[level] = (
            self._along.lines(along, known[0]),
            self._across.lines(across, known[1]),
        )
        return self._grid(*self._lines[level])

    def sized(self, along: int, across: int) -> Grid:
        """A grid of so many cells, or one cell between each two breaks if that is more."""
        across = max(across // 2, 1) if self._half else across
        mappings = [self._along, self._across]
        if along < sum(self._coarsest[0]) / 2:
            mappings[0] = GridMapping.of(self.patch.along._replace(details=()))
        if across < sum(self._coarsest[1]) / 2:
            mappings[1] = GridMapping.of(self.patch.across._replace(details=()), self._half)
        return self._grid(
            *(r.lines(r.counts(n)) for r, n in zip(mappings, (along, across), strict=True))
        )

    def _grid(self, along: Floats, across: Floats) -> Grid:
        return Grid(along[::-1].copy() if self.patch.speed < 0 else along, across, self._half)


@kernel
def _mapped(x: float, density: float, clusters: Floats) -> tuple[float, float]:
    """The cell count at x, up to a constant, and the density of cells there."""
    count, rate = density * x, density
    for k in range(len(clusters)):
        width, weight, low, high = clusters[k, 1], clusters[k, 2], clusters[k, 3], clusters[k, 4]
        reduced = ((low if x < low else high if x > high else x) - clusters[k, 0]) / width
        root = math.sqrt(1 + reduced * reduced)
        count += math.copysign(weight * math.log(abs(reduced) + root), reduced)  # asinh, faster
        rate += weight / (width * root) if low <= x <= high else 0.0
    return count, rate


@kernel
def _spread(lines: Floats, density: float, clusters: Floats, odd_only: bool) -> None:
    """Fill in the lines between the first and the last, by Newton's method kept in a bracket."""
    cells = len(lines) - 1
    start, rate = _mapped(lines[0], density, clusters)
    step = (_mapped(lines[cells], density, clusters)[0] - start) / cells
    for i in range(1, cells, 1 + odd_only):
        low, high = lines[i - 1], lines[i + 1 if odd_only else cells]
        x = (low + high) / 2 if odd_only else low + step / rate
        if odd_only and 3 <= i <= cells - 3:
            x += (low + high - lines[i - 3] - lines[i + 3]) / 16
        for attempt in range(200):
            # Newton's steps can circle round a narrow focus, so every fourth is a bisection.
            x = x if low < x < high and attempt % 4 != 3 else (low + high) / 2
            count, rate = _mapped(x, density, clusters)
            excess = count - (start + i * step)
            low, high = (low, x) if excess > 0 else (x, high)
            x -= excess / rate
            if abs(excess) < 1e-5 * step:  # and the step just taken squares that
                break
        lines[i] = x
