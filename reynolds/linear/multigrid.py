"""Semi-coarsening multigrid with zebra line relaxation, accelerated by BiCGStab.

Every other line across is dropped, and whole lines are solved at once, which copes with any
stretching. The coarse matrices come from operator-dependent interpolation, which copes with steps,
Dirichlet nodes and convection. Each cycle is thus an inexact cyclic reduction.
"""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from reynolds import threads
from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.errors import NoSolutionError
from reynolds.linear.matrix import FivePointMatrix

_TOLERANCE = 1e-10  # of the correction that a cycle would make, over the field
_MOST_ITERATIONS = 100
_THREADS_FROM, _MOST_THREADS = 30_000, 4  # nodes; each thread needs a dozen fields of its own
# What leaves a node for a unit of its value: to each neighbour, and for good. Then the sum of
# those, and the inverse pivot of its line, which is zero on a Dirichlet node.
AHEAD, BEHIND, ABOVE, BELOW, DIAGONAL, TOTAL, PIVOT = range(7)


class _Level(NamedTuple):
    links: Floats
    field: Floats
    source: Floats


class Multigrid:
    name = "multigrid"

    def __init__(self, matrix: FivePointMatrix) -> None:
        self.sweeps, self._free = 0, ~matrix.dirichlet
        links, free, self._links = _links_of(matrix), self._free, []
        while True:
            _factorise(links, free)
            self._links.append(links)
            if len(free) == 1:
                return
            links, free = _coarser(links), np.ascontiguousarray(free[::2])

    def solve(self, sources: Floats, start: Floats | None = None) -> Floats:
        """On a large grid, the sources are shared out among threads."""
        fields = np.zeros(sources.shape) if start is None else start * self._free
        most = min(len(sources), _MOST_THREADS) if self._free.size >= _THREADS_FROM else 1
        with threads.serial_blas(most) as count:
            if count > 1:
                with ThreadPoolExecutor(count) as pool:
                    self.sweeps += sum(pool.map(self._improve, fields, sources))
            else:
                self.sweeps += sum(map(self._improve, fields, sources))
        return fields

    def _improve(self, field: Floats, source: Floats) -> int:
        """In place; returns the sweeps. With the cycle applied on the left, the residual is close
        to the error itself."""
        from scipy.sparse.linalg import LinearOperator, bicgstab

        levels = [_Level(links, *np.empty((2, *links.shape[1:]))) for links in self._links]
        top, sweeps = levels[0], 2

        def cycled(values: Floats) -> Floats:
            nonlocal sweeps
            sweeps += 2
            _outflow(top.links, values.reshape(field.shape), top.source)
            return _cycle(levels).ravel().copy()

        top.source[:] = source
        wanted = _cycle(levels).ravel().copy()
        if not (size := np.abs(wanted).max()):
            field[:] = 0.0
            return sweeps
        operator = LinearOperator((field.size, field.size), cycled, dtype=float)
        start = (field.ravel() if field.any() else wanted) / size
        found, failed = bicgstab(
            operator, wanted / size, start, rtol=_TOLERANCE, maxiter=_MOST_ITERATIONS
        )
        if failed:
            left = np.linalg.norm(wanted - size * cycled(found)) / np.linalg.norm(wanted)
            if not left <= 10 * _TOLERANCE:
                raise NoSolutionError(
                    'multigrid did not converge; choose solver = "direct"', [float(left)]
                )
        field[:] = size * found.reshape(field.shape)
        return sweeps


def _cycle(levels: list[_Level]) -> Floats:
    (links, field, source), *coarser = levels
    _relax(links, source, field, 0, True)
    if coarser:
        _relax(links, source, field, 1, False)
        _residual_of_kept(links, field, coarser[0].source)
        field[::2] += _cycle(coarser)
        _relax(links, source, field, 1, False)
        _relax(links, source, field, 0, False)
    return field


def _links_of(matrix: FivePointMatrix) -> Floats:
    """Every level is a ring; an open strip is one whose last link is zero."""
    along, along_back, across, across_back = matrix.links
    links, dirichlet = np.zeros((7, *matrix.dirichlet.shape)), matrix.dirichlet
    links[AHEAD, : len(along)], links[BEHIND, : len(along)] = along, along_back
    links[BEHIND] = np.roll(links[BEHIND], 1, axis=0)
    last = dirichlet.shape[1] - 1
    links[ABOVE, :, :-1], links[BELOW, :, 1:] = across[:, :last], across_back[:, :last]
    links[DIAGONAL] = 0.0 if matrix.diagonal is None else matrix.diagonal
    for way, shift, axis in ((AHEAD, -1, 0), (BEHIND, 1, 0), (ABOVE, -1, 1), (BELOW, 1, 1)):
        np.add(
            links[DIAGONAL], links[way], out=links[DIAGONAL], where=np.roll(dirichlet, shift, axis)
        )
    return links


@kernel
def _factorise(links: Floats, free: np.ndarray) -> None:
    """Cut the links to and from Dirichlet nodes, and fill in the totals and pivots."""
    rows, columns = free.shape
    for i in range(rows):
        behind, ahead, pivot = (i - 1) % rows, (i + 1) % rows, 0.0
        for j in range(columns):
            links[AHEAD, i, j] *= free[i, j] and free[ahead, j] and rows > 1
            links[BEHIND, i, j] *= free[i, j] and free[behind, j] and rows > 1
            links[ABOVE, i, j] *= free[i, j] and j + 1 < columns and free[i, j + 1]
            links[BELOW, i, j] *= free[i, j] and j > 0 and free[i, j - 1]
            total = 0.0
            for way in range(TOTAL):
                total += links[way, i, j]
            left = total - links[BELOW, i, j] * links[ABOVE, i, j - 1] * pivot
            pivot = 1 / left if free[i, j] and left > 0 else 0.0
            links[TOTAL, i, j], links[PIVOT, i, j] = total * free[i, j], pivot


@kernel
def _solve_line(before: Floats, after: Floats, pivots: Floats, line: Floats) -> None:
    """In place. `before[j]` and `after[j]` are what node j gets from nodes j - 1 and j + 1, and are
    indexed by the lower node of each pair."""
    last = line[0] = line[0] * pivots[0]
    for j in range(len(before)):
        last = line[j + 1] = line[j + 1] * pivots[j + 1] + (before[j] * pivots[j + 1]) * last
    for j in range(len(after) - 1, -1, -1):
        k = np.uint64(j)
        last = line[k] = line[k] + (after[k] * pivots[k]) * last


@kernel
def _relax(links: Floats, source: Floats, field: Floats, first: int, from_zero: bool) -> None:
    """Half a sweep of zebra line Gauss-Seidel. `from_zero` takes the other lines to be zero."""
    rows, columns = field.shape
    for i in range(first, rows, 2):
        behind, ahead = (i - 1) % rows, (i + 1) % rows
        if from_zero:
            for j in range(columns):
                field[i, j] = source[i, j]
        else:
            for j in range(columns):
                field[i, j] = (
                    source[i, j]
                    + links[AHEAD, behind, j] * field[behind, j]
                    + links[BEHIND, ahead, j] * field[ahead, j]
                )
        _solve_line(links[ABOVE, i, :-1], links[BELOW, i, 1:], links[PIVOT, i], field[i])


@kernel
def _residual_of_kept(links: Floats, field: Floats, residual: Floats) -> None:
    """The residual of the even lines, which were solved with the odd ones at zero."""
    rows, columns = field.shape
    for i in range(0, rows, 2):
        behind, ahead = (i - 1) % rows, (i + 1) % rows
        for j in range(columns):
            residual[i // 2, j] = (
                links[AHEAD, behind, j] * field[behind, j]
                + links[BEHIND, ahead, j] * field[ahead, j]
            )


@kernel
def _outflow(links: Floats, field: Floats, out: Floats) -> None:
    rows, columns = field.shape
    for i in range(rows):
        behind, ahead = (i - 1) % rows, (i + 1) % rows
        for j in range(columns):
            out[i, j] = (
                links[TOTAL, i, j] * field[i, j]
                - links[AHEAD, behind, j] * field[behind, j]
                - links[BEHIND, ahead, j] * field[ahead, j]
            )
        for j in range(columns - 1):
            out[i, j] -= links[BELOW, i, j + 1] * field[i, j + 1]
        for j in range(columns - 1):
            out[i, j + 1] -= links[ABOVE, i, j] * field[i, j]


@kernel
def _coarser(links: Floats) -> Floats:
    """The matrix of the even lines: the odd ones are eliminated with operator-dependent weights."""
    _, rows, columns = links.shape
    coarse, weights = np.zeros((7, (rows + 1) // 2, columns)), np.empty((2, columns))
    for way in range(TOTAL):
        for i in range(0, rows, 2):
            for j in range(columns):
                coarse[way, i // 2, j] = links[way, i, j]
    for odd in range(1, rows, 2):
        for way in range(2):
            for j in range(columns):
                weights[way, j] = links[way, odd, j]
            _solve_line(
                links[BELOW, odd, 1:], links[ABOVE, odd, :-1], links[PIVOT, odd], weights[way]
            )
        for way in range(2):
            i = odd - 1 if way == AHEAD else (odd + 1) % rows
            for j in range(columns):
                sent = links[way, i, j]
                if sent > 0:
                    held = sent / (
                        links[AHEAD, odd, j]
                        + links[BEHIND, odd, j]
                        + links[DIAGONAL, odd, j]
                        + 1e-9 * links[TOTAL, odd, j]
                    )
                    coarse[way, i // 2, j] = sent * weights[way, j]
                    coarse[DIAGONAL, i // 2, j] += sent * max(
                        1 - weights[0, j] - weights[1, j], 0.0
                    )
                    coarse[ABOVE, i // 2, j] += held * links[ABOVE, odd, j]
                    coarse[BELOW, i // 2, j] += held * links[BELOW, odd, j]
    return coarse
