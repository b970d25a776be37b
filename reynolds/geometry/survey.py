"""What a grid must know of a user's shape: how fine it is, and where it has steps."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.errors import InputError
from reynolds.geometry.shape import Depth, DepthTable, FilmShape

_SAMPLES = (2048, 256)  # along and across; a feature narrower than one of these may go unseen
_MOST_BREAKS = 48
_UNRESOLVED = 0.3  # the share of the shape that the coarsest grid may miss

DepthFunction = Callable[[Floats, Floats], Floats]


class Extent(NamedTuple):
    """The surface that a shape covers. `period` is that of an angle, if `along` is one."""

    along: tuple[float, float]
    across: tuple[float, float]
    period: float | None


class Findings(NamedTuple):
    """For one axis."""

    cells: int  # evenly spread, that see the shape
    steps: Floats
    breaks: Floats  # the steps, or a small table's lines


class Survey:
    def __init__(self, shape: FilmShape, extent: Extent) -> None:
        self.shape, self.extent = shape, extent
        x, z = (_centres(span, count) for span, count in zip(extent[:2], _SAMPLES, strict=True))
        depth = self.depth(x[:, None], z)
        self.largest = float(np.abs(depth).max())
        self.symmetric = bool(np.abs(depth - depth[:, ::-1]).max() <= 1e-12 * self.largest)
        along_lines, across_lines = shape._lines()
        self.along = _findings(depth, x, z, self.depth, along_lines)
        self.across = _findings(depth.T, z, x, lambda z, x: self.depth(x, z), across_lines)

    def depth(self, along: Floats, across: Floats) -> Floats:
        return self.shape._depth(along, across, self.extent.period)

    def table(self) -> DepthTable:
        """The shape as a table, for a file: within 1e-4 of its largest depth, if 2049x513 lines
        can do that. A line stands on each side of a step."""
        if isinstance(self.shape, DepthTable):
            return self.shape
        counts = [max(self.along.cells, 16), max(self.across.cells, 2)]
        while True:
            x = _lines(self.extent.along, counts[0], self.along.steps)
            z = _lines(self.extent.across, counts[1], self.across.steps)
            table = DepthTable(x, z, self.depth(x[:, None], z))
            between = ((_halfway(x)[:, None], z), (x[:, None], _halfway(z)))
            coarse = [
                count < most
                and np.abs(table._depth(*at, None) - self.depth(*at)).max() > 1e-4 * self.largest
                for count, most, at in zip(counts, (2048, 512), between, strict=True)
            ]
            if not any(coarse):
                return table
            counts = [count << more for count, more in zip(counts, coarse, strict=True)]


class RecordedShape(FilmShape):
    """A function, with the table of what it gave when a case was solved.

    The function may read variables that change. If it no longer gives those depths on that
    surface, the table stands in for it.
    """

    def __init__(self, function: Depth, extent: Extent, table: DepthTable) -> None:
        super().__init__(function)
        self.extent, self.table = extent, table

    def __reduce__(self) -> tuple[Any, ...]:
        return recorded_as, (FilmShape(self._function), self.extent, self.table)


def recorded_as(shape: FilmShape, extent: Extent, table: DepthTable) -> RecordedShape:
    return RecordedShape(shape._function, extent, table)


def _on(shape: FilmShape, extent: Extent) -> FilmShape:
    if not isinstance(shape, RecordedShape) or shape.extent != extent:
        return shape
    table = shape.table
    with suppress(InputError):
        depth = shape._depth(table.along[:, None], table.across, extent.period)
        if np.array_equal(depth, table.depth):
            return shape
    return table


def table_of(shape: FilmShape, extent: Extent) -> DepthTable:
    if isinstance(shape, RecordedShape) and shape.extent == extent:
        return shape.table
    return survey_of(shape, extent).table()


def depth_of(shape: FilmShape, extent: Extent) -> DepthFunction:
    return partial(_on(shape, extent)._depth, period=extent.period)


def survey_of(shape: FilmShape, extent: Extent) -> Survey:
    """A function is surveyed anew each time, since it need not give the same depths twice."""
    shape = _on(shape, extent)
    return _of_table(shape, extent) if isinstance(shape, DepthTable) else Survey(shape, extent)


_of_table = lru_cache(maxsize=4)(Survey)  # tables are immutable, and compare by their contents


def _centres(span: tuple[float, float], count: int) -> Floats:
    return span[0] + (np.arange(count) + 0.5) * (span[1] - span[0]) / count


def _lines(span: tuple[float, float], count: int, steps: Floats) -> Floats:
    even, hair = np.linspace(*span, count + 1), 1e-10 * (span[1] - span[0])
    clear = np.abs(even[:, None] - steps).min(axis=1, initial=np.inf) > 100 * hair
    return np.union1d(even[clear], np.concatenate((steps - hair, steps + hair)))


def _halfway(lines: Floats) -> Floats:
    """The middles of the intervals, but for those that hold a step."""
    widths = np.diff(lines)
    return (lines[:-1] + widths / 2)[widths > 1e-9 * widths.sum()]


def _findings(depth: Floats, x: Floats, z: Floats, field: DepthFunction, lines: Floats) -> Findings:
    """Along the first axis of `depth`, which is `field` at x and z."""
    changes = np.diff(depth, axis=0)
    jumps = np.pad(np.abs(changes).max(axis=1), 1)
    lone = (jumps[1:-1] > 10 * np.maximum(jumps[:-2], jumps[2:])) & (
        jumps[1:-1] > 0.02 * np.ptp(depth)
    )
    (at,) = lone.nonzero() if lone.sum() <= _MOST_BREAKS else (np.zeros(0, int),)
    low, high, on = x[at], x[at + 1], np.abs(changes[at]).argmax(axis=1)
    for _ in range(40 if len(at) else 0):
        middle = (low + high) / 2
        past = np.abs(field(middle, z[on]) - depth[at, on]) > np.abs(changes[at, on]) / 2
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    if 0 < len(lines) <= _MOST_BREAKS:
        return Findings(1, high, lines)

    # Steps get lines of their own. Is what is left seen by the means of so many cells?
    changes[at] = 0.0
    rest = np.cumsum(np.pad(changes, ((1, 0), (0, 0))), axis=0)
    cells, variation = 1, rest.var(axis=0).mean()
    while cells < len(x) // 4:
        if rest.reshape(cells, -1, len(z)).var(axis=1).mean() <= _UNRESOLVED**2 * variation:
            break
        cells *= 2
    return Findings(cells, high, high)
