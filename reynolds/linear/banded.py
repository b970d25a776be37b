"""Banded Cholesky factorisation A = L L^T, or A = L U for a nonsymmetric matrix.

Only free nodes are numbered, and each column is worked only as far as its envelope reaches.
So a ruptured zone costs nothing, and neither does a ring that a groove has cut open.
Every other node is eliminated first (red-black, or odd-even, reduction): that halves the
matrix and leaves its band as wide as it was. The matrix is diagonally dominant, so it needs no
pivoting.

L[i, j] lies at band[j * stride + i], and U[j, i] lies `mirror` further on: in the same place, if
A is symmetric. The stride is a whole number of vectors, so rows i to i + 7 share a cache line.
"""

import math

import numpy as np

from reynolds.arrays import Floats, Integers, Mask
from reynolds.compiled import kernel
from reynolds.linear.lanes import LANES, aligned, less, load, pointer, scaled, spread, store
from reynolds.linear.matrix import FivePointMatrix

_NO_DIAGONAL = np.zeros((0, 0))


class Banded:
    """A matrix factorised once; each further source costs a back-substitution."""

    name = "banded"
    sweeps = 0

    def __init__(self, matrix: FivePointMatrix) -> None:
        dirichlet = matrix.dirichlet
        number = np.empty(dirichlet.shape, np.int64)
        size, total = _number_nodes(dirichlet, len(matrix.along) == len(dirichlet), number)
        # A row for each free node: its neighbours' numbers; its coefficients in its flows to them,
        # theirs in those flows, and its diagonal. The number `total` stands for no neighbour.
        places, weights = np.empty((total, 4), np.int64), np.empty((total, 9))
        first = np.arange(size + 1)
        diagonal = _NO_DIAGONAL if matrix.diagonal is None else matrix.diagonal
        width = _gather(*matrix.links, diagonal, number, first, places, weights)
        stride = ((width + LANES - 1) // LANES + 2) * LANES
        length = (size + 1) * stride + size // LANES * LANES
        mirror = length if matrix.nonsymmetric else 0
        factors = np.zeros(length + mirror + LANES), stride, mirror, first[:size]
        _assemble(*factors, places, weights)
        _factorise(*factors)
        self._factors, self._room = (*factors, places, weights, number), (total + 2) * LANES

    def solve(self, sources: Floats, start: Floats | None = None) -> Floats:
        fields = np.zeros(sources.shape)
        _substitute(*self._factors, sources, np.zeros(self._room), fields)
        return fields


@kernel
def _number_nodes(dirichlet: Mask, ring: bool, number: Integers) -> tuple[int, int]:
    """Number the nodes of the matrix, and then those that are eliminated first; -1 if Dirichlet.

    An unbroken ring is folded (rows 0, last, 1, last but one...), so neighbours stay near.
    Returns the size of the matrix and the count of free nodes.
    """
    rows, columns = dirichlet.shape
    start, folded = 0, ring
    for i in range(rows if ring else 0):
        held = 0
        for j in range(columns):
            held += dirichlet[i, j]
        if held == columns:
            start, folded = i, False
    size = count = 0
    for colour in range(2):
        size = count
        for k in range(rows):
            i = (rows - 1 - k // 2 if k % 2 else k // 2) if folded else (start + k) % rows
            # Round an odd ring the colours do not alternate, so its last row stays whole.
            whole = ring and rows % 2 == 1 and i == rows - 1
            for j in range(colour * columns if whole else (i + colour) % 2, columns, 2 - whole):
                number[i, j] = -1 if dirichlet[i, j] else count
                count += 0 if dirichlet[i, j] else 1
    return size, count


@kernel
def _gather(
    along: Floats,
    along_back: Floats,
    across: Floats,
    across_back: Floats,
    diagonal: Floats,
    number: Integers,
    first: Integers,
    places: Integers,
    weights: Floats,
) -> int:
    """Fill in each node's row, and each matrix row's first column. Returns the band's width."""
    rows, columns = number.shape
    size, none = len(first) - 1, len(places)
    for i in range(rows):
        behind, ahead = i - 1 if i else rows - 1, i + 1 if i + 1 < rows else 0
        for j in range(columns):
            if number[i, j] < 0:
                continue
            node = np.uint64(number[i, j])
            for side in range(4):
                there, own, theirs = -1, 0.0, 0.0
                if side == 0 and behind < len(along):
                    there, own, theirs = number[behind, j], along_back[behind, j], along[behind, j]
                elif side == 1 and i < len(along):
                    there, own, theirs = number[ahead, j], along[i, j], along_back[i, j]
                elif side == 2 and j > 0:
                    there, own, theirs = number[i, j - 1], across_back[i, j - 1], across[i, j - 1]
                elif side == 3 and j + 1 < columns:
                    there, own, theirs = number[i, j + 1], across[i, j], across_back[i, j]
                places[node, side] = none if there < 0 else there
                weights[node, side], weights[node, 4 + side] = own, theirs
            weights[node, 8] = (
                weights[node, 0] + weights[node, 1] + weights[node, 2] + weights[node, 3]
            ) + (diagonal[i, j] if len(diagonal) else 0.0)
    for k in range(none):
        lowest = k
        for side in range(4):
            lowest = places[k, side] if places[k, side] < lowest else lowest
        for side in range(4 if k >= size else 1):
            row = np.uint64(places[k, side] if k >= size else k)
            if row < size and lowest < first[row]:
                first[row] = lowest
    width = 1
    for k in range(size - 1, 0, -1):
        first[k] = first[k] if first[k] < first[k + 1] else first[k + 1]
        width = k - first[k] if k - first[k] > width else width
    return width


@kernel
def _assemble(
    room: Floats, stride: int, mirror: int, first: Integers, places: Integers, weights: Floats
) -> None:
    """An eliminated node joins each two of its neighbours. Its diagonal ends up inverted."""
    size, band = len(first), aligned(room)
    for k in range(size):
        band[k * stride + k] = weights[k, 8]
        for side in range(4):
            if k < places[k, side] < size:
                band[k * stride + places[k, side]] -= weights[k, side]
                band[mirror + k * stride + places[k, side]] -= (
                    weights[k, 4 + side] if mirror else 0.0
                )
    for k in range(size, len(places)):
        inverse = weights[k, 8] = 1.0 / weights[k, 8]
        for a in range(4):
            for b in range(4):
                row, column = places[k, a], places[k, b]
                if column <= row < size:
                    at = column * stride + row
                    band[at] -= weights[k, a] * inverse * weights[k, 4 + b]
                    if mirror and column < row:
                        band[mirror + at] -= weights[k, b] * inverse * weights[k, 4 + a]


@kernel
def _factorise(room: Floats, stride: int, mirror: int, first: Integers) -> None:
    """Column by column, from the columns to its left. The diagonal ends up inverted.

    Two vectors of a column go at once, so that one's additions hide the other's latency.
    The lanes above the diagonal gather rubbish that no lane on or below it ever reads.
    """
    size, band = len(first), aligned(room)
    for k in range(size):
        inverse = 0.0
        for half in range(2 if mirror else 1):
            own, other, row = half * mirror, (1 - half) * mirror, k // LANES * LANES
            while row < size and first[row] <= k:
                here = own + k * stride + row
                upper, lower = load(band, here), load(band, here + LANES)
                for j in range(first[row if row > k else k], k):
                    factor = band[other + j * stride + k]
                    upper = less(upper, factor, load(band, own + j * stride + row))
                    lower = less(lower, factor, load(band, own + j * stride + row + LANES))
                if not inverse:
                    store(band, here, upper)
                    inverse = 1.0 / math.sqrt(band[k * stride + k])
                store(band, here, scaled(inverse, upper))
                store(band, here + LANES, scaled(inverse, lower))
                row += 2 * LANES
        band[k * stride + k] = inverse


@kernel
def _substitute(
    room: Floats,
    stride: int,
    mirror: int,
    first: Integers,
    places: Integers,
    weights: Floats,
    number: Integers,
    sources: Floats,
    scratch: Floats,
    fields: Floats,
) -> None:
    """Solve for eight sources at a time, one in each lane of x."""
    size, nodes = len(first), number.size
    band, x, numbers = aligned(room), aligned(scratch), pointer(number, 0)
    for group in range(0, len(sources), LANES):
        lanes = len(sources) - group if len(sources) - group < LANES else LANES
        for lane in range(lanes):
            source, own = pointer(sources, (group + lane) * nodes), pointer(x, lane)
            for node in range(nodes):
                if numbers[node] >= 0:
                    own[numbers[node] * LANES] = source[node]
        for k in range(size, len(places)):
            share = scaled(weights[k, 8], load(x, k * LANES))
            for side in range(4):
                if places[k, side] < size:
                    there = places[k, side] * LANES
                    store(x, there, less(load(x, there), -weights[k, side], share))
        # Two sums go at once, so that neither waits for its last addition.
        for k in range(size):
            rest, other = load(x, k * LANES), spread(0.0)
            for j in range(first[k], k):
                rest, other = less(other, band[j * stride + k], load(x, j * LANES)), rest
            store(x, k * LANES, scaled(band[k * stride + k], less(rest, -1.0, other)))
        last = size - 1
        for k in range(last, -1, -1):
            while first[last] > k:
                last -= 1
            rest, other = load(x, k * LANES), spread(0.0)
            for i in range(last, k, -1):
                rest, other = less(other, band[mirror + k * stride + i], load(x, i * LANES)), rest
            store(x, k * LANES, scaled(band[k * stride + k], less(rest, -1.0, other)))
        for k in range(size, len(places)):
            rest = load(x, k * LANES)
            for side in range(4):
                rest = less(rest, -weights[k, 4 + side], load(x, places[k, side] * LANES))
            store(x, k * LANES, scaled(weights[k, 8], rest))
        for lane in range(lanes):
            field, own = pointer(fields, (group + lane) * nodes), pointer(x, lane)
            for node in range(nodes):
                if numbers[node] >= 0:
                    field[node] = own[numbers[node] * LANES]
