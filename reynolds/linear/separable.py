"""The direct solve, by matrix decomposition, for a film that does not vary across its width.

Then along[i, j] = a[i] b[j] and across[i, j] = c[i] d[j]. The eigenvectors, or modes, of the
one-dimensional problem in (b, d) turn the matrix into one tridiagonal system a mode. Each mode
takes one lane of a vector.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from reynolds.arrays import Floats, Mask
from reynolds.compiled import kernel
from reynolds.linear.lanes import LANES, less, load, pointer, reciprocal, scaled, spread, store
from reynolds.linear.matrix import FivePointMatrix


class Modes(NamedTuple):
    """Padded with zero vectors to a whole number of lanes."""

    values: Floats
    columns: Floats  # the modes, zero on Dirichlet nodes and orthonormal under b
    rows: Floats  # the same, transposed


class Separation:
    """The profiles b and d of one grid, taken from a `pattern`: any matrix that separates there.

    A `twin`, of a grid with the same lines across, shares its modes.
    """

    def __init__(self, pattern: FivePointMatrix, twin: "Separation | None" = None) -> None:
        self._dirichlet = pattern.dirichlet
        self._held = np.empty(len(pattern.dirichlet))
        row, self._low, self._count = _free_span(pattern.dirichlet, self._held)
        self._profiles: tuple[Floats, Floats] = pattern.along[row - 1], pattern.across[row]
        self._modes: Modes | None = None  # found only once a matrix needs them
        if twin and (twin._low, twin._count) == (self._low, self._count):
            self._profiles, self._modes = twin._profiles, twin._modes

    def factorised(self, matrix: FivePointMatrix) -> "Separable | None":
        """None if the matrix does not separate in these profiles."""
        if matrix.dirichlet is not self._dirichlet or self._count < 2:
            return None
        chain = np.zeros((2, len(self._held)))
        if not _separate(matrix.along, matrix.across, *self._profiles, self._held, chain):
            return None
        self._modes = self._modes or self._eigenvectors()
        return Separable(self._modes, chain)

    def _eigenvectors(self) -> Modes:
        low, count = self._low, self._count
        scale, main, off = problem = np.empty((3, count))
        _across_problem(*self._profiles, low, problem)
        padded = -(-count // LANES) * LANES
        values, columns = np.empty(padded), np.zeros((self._dirichlet.shape[1], padded))
        values[:count], vectors, _ = lapack.dstev(main, off[1:])
        values[count:] = 1.0
        columns[low : low + count, :count] = vectors * scale[:, None]
        return Modes(values, columns, columns.T.copy())


class Separable:
    """A separable matrix, factorised mode by mode. `chain` holds a and c.

    The link that closes a ring is a change of rank one: Sherman and Morrison's formula.
    """

    name = "separable"
    sweeps = 0

    def __init__(self, modes: Modes, chain: Floats) -> None:
        self._modes, self._chain = modes, chain
        self._inverses = np.empty((chain.shape[1], len(modes.values)))
        self._closing = np.zeros(self._inverses.shape)
        _factorise(chain, modes.values, self._inverses, self._closing)
        if chain.item(0, -1):
            _sweep(chain, self._inverses, self._closing, False, self._closing)

    def solve(self, sources: Floats, start: Floats | None = None) -> Floats:
        shape = sources.shape
        amplitudes = sources.reshape(-1, shape[2]).dot(self._modes.columns)
        _sweep(self._chain, self._inverses, self._closing, True, amplitudes)
        return amplitudes.dot(self._modes.rows).reshape(shape)


@kernel
def _free_span(dirichlet: Mask, held: Floats) -> tuple[int, int, int]:
    """A row with free nodes, its first free node, and their count. That is zero unless they lie
    side by side, and each row is like this one or has none. `held` is infinite for the latter."""
    rows, columns = dirichlet.shape
    row = low = count = 0
    for i in range(rows):
        nodes, first, last, free = pointer(dirichlet, i * columns), 0, columns - 1, 0
        for j in range(columns):
            free += not nodes[j]
        held[i] = 0.0 if free else math.inf
        if free:
            while nodes[first]:
                first += 1
            while nodes[last]:
                last -= 1
            if last - first + 1 != free or (count and (first != low or free != count)):
                return 0, 0, 0
            row, low, count = i, first, free
    return row, low, count


@kernel
def _separate(
    along: Floats, across: Floats, weights: Floats, links: Floats, held: Floats, chain: Floats
) -> bool:
    """Whether each row of the links is a multiple of its profile. The multiples go into `chain`,
    where an infinite c holds a row of Dirichlet nodes at zero."""
    for way in range(2):
        table, profile = (across, pointer(links, 0)) if way else (along, pointer(weights, 0))
        count, middle = len(weights) - way, 0
        for j in range(count):
            middle = j if profile[j] > profile[middle] else middle
        for i in range(len(table)):
            row, misfits = pointer(table, i * table.shape[1]), 0
            factor = row[middle] / profile[middle]
            for j in range(count):
                misfits += not abs(row[j] - factor * profile[j]) <= 1e-13 * row[j]
            if misfits:
                return False
            chain[way, i] = factor + (held[i] if way else 0.0)
    return True


@kernel
def _across_problem(weights: Floats, links: Floats, low: int, problem: Floats) -> None:
    """On the free nodes, b^(-1/2) and the two diagonals of the symmetric eigenproblem."""
    for k in range(problem.shape[1]):
        j = low + k
        before, after = links[j - 1] if j else 0.0, links[j] if j + 1 < len(weights) else 0.0
        problem[0, k], problem[1, k] = 1 / math.sqrt(weights[j]), (before + after) / weights[j]
        problem[2, k] = -before * problem[0, k - 1] * problem[0, k] if k else 0.0


@kernel
def _factorise(chain: Floats, values: Floats, inverses: Floats, closing: Floats) -> None:
    """The inverse pivots of the chain without its closing link, and that link's source."""
    rows, count = inverses.shape
    for i in range(rows):
        behind = chain[0, i - 1] if i else 0.0
        total = spread(behind + (chain[0, i] if i + 1 < rows else 0.0))
        for mode in range(0, count, LANES):
            pivot = less(total, -chain[1, i], load(values, mode))
            if i:
                pivot = less(pivot, behind * behind, load(inverses, (i - 1) * count + mode))
            store(inverses, i * count + mode, reciprocal(pivot))
    for mode in range(0, count, LANES):
        store(closing, mode, spread(1.0))
        store(closing, (rows - 1) * count + mode, spread(-1.0))


@kernel
def _sweep(chain: Floats, inverses: Floats, closing: Floats, closes: bool, x: Floats) -> None:
    """Thomas's algorithm in place, for a stack of sources; then, if the chain is a ring and
    `closes`, the correction for the flow through its closing link."""
    rows, count = inverses.shape
    along, last = pointer(chain, 0), (rows - 1) * count
    for first in range(0, x.size, rows * count):
        own = pointer(x, first)
        for mode in range(0, count, LANES):
            value = load(own, mode)
            for i in range(rows - 1):
                at = i * count + mode
                value = less(load(own, at + count), scaled(-along[i], load(inverses, at)), value)
                store(own, at + count, value)
            value = scaled(load(inverses, last + mode), value)
            store(own, last + mode, value)
            end = value
            for i in range(rows - 2, -1, -1):
                at = i * count + mode
                inverse = load(inverses, at)
                value = less(scaled(inverse, load(own, at)), scaled(-along[i], inverse), value)
                store(own, at, value)
            if closes and along[rows - 1]:
                drop = less(load(closing, last + mode), 1.0, load(closing, mode))
                resistance = less(spread(1 / along[rows - 1]), 1.0, drop)
                flow = scaled(reciprocal(resistance), less(value, 1.0, end))
                for at in range(mode, rows * count, count):
                    store(own, at, less(load(own, at), flow, load(closing, at)))
