"""A patch on a grid: all that stays the same while the journal moves.

The film lives in the cells and the pressure on the nodes. Each cell gives half its conductance to
each of its edges, so a step in the film that lies on a grid line is represented exactly.
"""

from functools import cached_property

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

        self.area, self.metric = np.empty((n, m)), np.empty((4, n, m))
        widths = across[1:] - across[:-1]
        copies = 2.0 if grid.half else 1.0
        _metric(self.steps, widths, self.radius, abs(patch.speed), copies, self.area, self.metric)
        # The integral of each shape over the strip that belongs to each link along the patch.
        self.strips = _onto_columns(self.surface[1:] * self.area)

        owner = np.full((n + 1, m + 1), FREE)
        owner[:, -1] = SIDE
        owner[:, 0] = FREE if grid.half else SIDE
        sourced = np.zeros((sources, n + 1, m + 1))
        for index, feed in enumerate(patch.feeds):
            rows, columns = self._nodes_in(feed.region)
            owner[rows, columns] = index
            self.metric[:, rows.start : rows.stop - 1, columns.start : columns.stop - 1] = 0.0
            if feed.source is not None:
                sourced[feed.source, rows, columns] = 1.0
        if patch.periodic:
            owner[0] = np.maximum(owner[0], owner[-1])
            sourced[:, 0] = np.maximum(sourced[:, 0], sourced[:, -1])
            owner, sourced = owner[:-1], sourced[:, :-1].copy()
        self.owner = owner
        self.pinned = owner != FREE
        self.sourced = sourced  # for each supply, 1 on the nodes that it holds
        self.full = np.ones(owner.shape)  # the fill fraction of a film that has not ruptured

    @cached_property
    def volumes(self) -> Floats:
        """For each coordinate, the volume that a unit of it adds around each node."""
        return self._onto_rows(self.strips)

    def around_nodes(self, amounts: Floats) -> Floats:
        """What each node gets if every cell shares its amount among its four corners."""
        return self._onto_rows(_onto_columns(amounts))

    def _onto_rows(self, strips: Floats) -> Floats:
        nodes = np.zeros((*strips.shape[:-2], *self.owner.shape))
        nodes[..., : len(self.steps), :] = halves = strips / 2
        nodes[..., 1:, :] += halves[..., : len(self.owner) - 1, :]
        if self.patch.periodic:
            nodes[..., 0, :] += halves[..., -1, :]
        return nodes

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


def _onto_columns(amounts: Floats) -> Floats:
    strips = np.zeros((*amounts.shape[:-1], amounts.shape[-1] + 1))
    strips[..., :-1] = halves = amounts / 2
    strips[..., 1:] += halves
    return strips


@kernel
def _metric(
    steps: Floats,
    widths: Floats,
    radius: Floats,
    speed: float,
    copies: float,
    area: Floats,
    metric: Floats,
) -> None:
    """What turns h^3/mu, h^3/mu, h and mu/h into the four coefficients of `flow.Cells`."""
    for i in range(len(steps)):
        for j in range(len(widths)):
            length, width, sliding = radius[j] * steps[i], widths[j], speed * radius[j]
            area[i, j] = copies * length * width
            metric[0, i, j] = copies * width / (24 * length)
            metric[1, i, j] = copies * length / (24 * width)
            metric[2, i, j] = copies * sliding * width / 4
            metric[3, i, j] = area[i, j] * sliding * sliding
