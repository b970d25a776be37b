"""A patch on a grid: all that stays the same while the journal moves.

The film lives in the cells and the pressure on the nodes. Each cell gives half its conductance to
each of its edges, so a step in the film that lies on a grid line is represented exactly.
"""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.grid import Grid
from reynolds.film.patch import Patch, Region
from reynolds.linear.solver import Solver

FREE, SIDE = -1, -2  # what owns a node, if no feed does


class Mesh:
    """Cell arrays are (n, m). Node arrays are (n + 1, m + 1), less a row if the patch is periodic.

    On a half grid every area and conductance counts twice, for the mirror image.
    """

    def __init__(self, patch: Patch, grid: Grid, solver: Solver, sources: int = 0) -> None:
        self.patch, self.grid, self.solver = patch, grid, solver
        along, across = grid.along, grid.across
        n, m = len(along) - 1, len(across) - 1
        self.centres = (along[:-1, None] + along[1:, None]) / 2, (across[:-1] + across[1:]) / 2
        self.steps = np.abs(along[1:] - along[:-1])
        self.radius = self.centres[1] if patch.radius is None else np.full(m, patch.radius)
        self.surface = patch.surface(*self.centres)

        copies = patch.copies * (2.0 if grid.half else 1.0)
        self.area, self.metric = _metric(self.steps, across, self.radius, abs(patch.speed), copies)
        # The integral of each shape over the strip of each link along, and around each node.
        lines = n if patch.periodic else n + 1
        self.strips, self.volumes = _shared_out(self.surface[1:], self.area, lines)

        owner = np.empty((n + 1, m + 1), np.int64)
        owner.fill(FREE)
        owner[:, m if grid.half else 0 :: m] = SIDE
        sourced = np.zeros((sources + 1, n + 1, m + 1))
        for index, feed in enumerate(patch.feeds):
            rows, columns = self._nodes_in(feed.region)
            owner[rows, columns] = index
            self.metric[:, rows.start : rows.stop - 1, columns.start : columns.stop - 1] = 0.0
            # From side to side, a feed ends one film and begins the next: only that edge lets in.
            whole = columns.stop - columns.start > m
            sourced[-1, slice(rows.stop - 1, min(rows.stop, n)) if whole else rows, columns] = 1.0
            if feed.source is not None:
                sourced[feed.source, rows, columns] = 1.0
        if patch.periodic and patch.feeds:
            owner[0] = np.maximum(owner[0], owner[-1])
            sourced[:, 0] = np.maximum(sourced[:, 0], sourced[:, -1])
        owner, sourced = owner[:lines], np.ascontiguousarray(sourced[:, :lines])
        self.owner = owner
        self.dirichlet = owner != FREE
        self.gauges = sourced  # for each supply, 1 on the nodes that it holds; then on the inlets
        self.sourced = sourced[:-1]
        self.zeros = np.zeros(owner.shape)
        self.ones = self.zeros + 1

    def around_nodes(self, field: Floats) -> Floats:
        """The integral of a field in the cells over the area that belongs to each node."""
        return _shared_out(field[None], self.area, len(self.owner))[1][0]

    def closed(self, field: Floats) -> Floats:
        """A node field with a row for every grid line, so a ring's first row comes again last."""
        return np.concatenate((field, field[:1])) if self.patch.periodic else field

    def _nodes_in(self, region: Region) -> tuple[slice, slice]:
        """Breaks are grid lines to the last bit, so plain comparisons find a region's edges."""
        along, across = self.grid.along, self.grid.across
        start, end = region.start, region.end
        if self.patch.speed < 0:
            along, start, end = -along, -end, -start
        return (
            slice(along.searchsorted(start), along.searchsorted(end, "right")),
            slice(across.searchsorted(region.low), across.searchsorted(region.high, "right")),
        )


@kernel
def _shared_out(fields: Floats, area: Floats, rows: int) -> tuple[Floats, Floats]:
    count, n, m = fields.shape
    strips, nodes = np.zeros((count, n, m + 1)), np.zeros((count, rows, m + 1))
    for k in range(count):
        for i in range(n):
            ahead = i + 1 if i + 1 < rows else 0
            for j in range(m):
                strips[k, i, j] += fields[k, i, j] * area[i, j] / 2
                strips[k, i, j + 1] += fields[k, i, j] * area[i, j] / 2
            for j in range(m + 1):
                nodes[k, i, j] += strips[k, i, j] / 2
                nodes[k, ahead, j] += strips[k, i, j] / 2
    return strips, nodes


@kernel
def _metric(
    steps: Floats, across: Floats, radius: Floats, speed: float, copies: float
) -> tuple[Floats, Floats]:
    """Each cell's area, and what turns h^3/mu, h^3/mu, h and mu/h into `flow.Cells.values`."""
    area, metric = np.empty((len(steps), len(radius))), np.empty((4, len(steps), len(radius)))
    for i in range(len(steps)):
        for j in range(len(radius)):
            length = radius[j] * steps[i]
            width = across[j + 1] - across[j]
            sliding = speed * radius[j]
            area[i, j] = copies * length * width
            metric[0, i, j] = copies * width / (24 * length)
            metric[1, i, j] = copies * length / (24 * width)
            metric[2, i, j] = copies * sliding * width / 4
            metric[3, i, j] = area[i, j] * sliding * sliding
    return area, metric
