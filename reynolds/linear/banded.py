"""Banded Cholesky factorisation A = L L^T, or A = L U for a directed network.

Only free nodes are numbered, and each column is worked only as far as its envelope reaches.
So a ruptured zone costs nothing, and neither does a ring that a groove has cut open.
A network's matrix is diagonally dominant, so it needs no pivoting.

L[i, j] lies at band[j * stride + i], and U[j, i] lies `mirror` further on: in the same place, if
A is symmetric. The stride is a whole number of vectors, so rows i to i + 7 share a cache line.
"""

import math

import numpy as np

from reynolds.arrays import Floats, Integers, Mask
from reynolds.compiled import kernel
from reynolds.linear.lanes import LANES, aligned_zeros, less, load, scaled, store
from reynolds.linear.network import Network


class Banded:
    """A network factorised once; each further source costs a back-substitution."""

    name = "banded"
    sweeps = 0

    def __init__(self, network: Network) -> None:
        pinned = network.pinned
        self._number = np.empty(pinned.shape, np.int64)
        first = np.arange(pinned.size + LANES)
        size, width = _number_nodes(pinned, len(network.along) == len(pinned), self._number, first)
        stride = ((width + LANES - 1) // LANES + 2) * LANES
        length = (size + 1) * stride + size // LANES * LANES
        mirror = length if network.directed else 0
        band = aligned_zeros(length + mirror)
        self._factors = (band, stride, mirror, first[:size])
        if network.drain is not None:
            band[self._number[~pinned] * (stride + 1)] = network.drain[~pinned]
        _assemble(*network.links, self._number, band, stride, mirror)
        _factorise(*self._factors)

    def solve(self, sources: Floats, start: Floats | None = None) -> Floats:
        fields = np.zeros(sources.shape)
        _substitute(*self._factors, self._number, sources, fields)
        return fields


@kernel
def _number_nodes(pinned: Mask, ring: bool, number: Integers, first: Integers) -> tuple[int, int]:
    """Give each free node its place in the matrix (-1 if pinned), and each row its first column.

    An unbroken ring is folded (rows 0, last, 1, last but one...), so neighbours stay near.
    Returns the size of the matrix and the width of its band.
    """
    rows, columns = pinned.shape
    start, folded = 0, ring
    for i in range(rows if ring else 0):
        held = 0
        for j in range(columns):
            held += pinned[i, j]
        if held == columns:
            start, folded = i, False
    size = 0
    for k in range(rows):
        i = (rows - 1 - k // 2 if k % 2 else k // 2) if folded else (start + k) % rows
        for j in range(columns):
            number[i, j] = -1 if pinned[i, j] else size
            size += 0 if pinned[i, j] else 1
    for i in range(rows if ring else rows - 1):
        for j in range(columns):
            here, there = number[i, j], number[(i + 1) % rows, j]
            low, high = (here, there) if here < there else (there, here)
            if 0 <= low < first[high]:
                first[high] = low
    width = 1
    for k in range(size - 1, 0, -1):
        reach = first[k] if first[k] < first[k + 1] else first[k + 1]
        first[k] = reach if reach < k else k - 1
        width = k - first[k] if k - first[k] > width else width
    return size, width


@kernel
def _assemble(
    along: Floats,
    along_back: Floats,
    across: Floats,
    across_back: Floats,
    number: Integers,
    band: Floats,
    stride: int,
    mirror: int,
) -> None:
    def join(here: int, there: int, onward: float, back: float) -> None:
        if here > there:
            here, there, onward, back = there, here, back, onward
        if there >= 0:
            band[there * stride + there] += back
        if here >= 0:
            band[here * stride + here] += onward
            band[here * stride + there] -= onward
            if mirror:
                band[mirror + here * stride + there] -= back

    rows, columns = number.shape
    for i in range(len(along)):
        ahead = i + 1 if i + 1 < rows else 0
        for j in range(columns):
            join(number[i, j], number[ahead, j], along[i, j], along_back[i, j])
    for i in range(rows):
        for j in range(columns - 1):
            join(number[i, j], number[i, j + 1], across[i, j], across_back[i, j])


@kernel
def _factorise(band: Floats, stride: int, mirror: int, first: Integers) -> None:
    """Column by column, from the columns to its left. The diagonal ends up inverted.

    Two vectors of a column go at once, so that one's additions hide the other's latency.
    The lanes above the diagonal gather rubbish that no lane on or below it ever reads.
    """
    size = len(first)
    for k in range(size):
        inverse = 0.0
        for half in range(2 if mirror else 1):
            own, other, row = half * mirror, (1 - half) * mirror, k // LANES * LANES
            while row < size and first[row] <= k:
                here = own + k * stride + row
                upper, lower = load(band, here), load(band, here + LANES)
                for j in range(first[row if row > k else k], k):
                    factor = band[np.uint64(other + j * stride + k)]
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
    band: Floats,
    stride: int,
    mirror: int,
    first: Integers,
    number: Integers,
    sources: Floats,
    fields: Floats,
) -> None:
    """Solve for eight sources at a time, one in each lane of x."""
    size, nodes = len(first), number.size
    x = aligned_zeros(size * LANES)
    for group in range(0, len(sources), LANES):
        lanes = len(sources) - group if len(sources) - group < LANES else LANES
        for lane in range(lanes):
            for node in range(nodes):
                place = number.flat[node]
                if place >= 0:
                    x[np.uint64(place * LANES + lane)] = sources.flat[(group + lane) * nodes + node]
        for k in range(size):
            rest = load(x, k * LANES)
            for j in range(first[k], k):
                rest = less(rest, band[np.uint64(j * stride + k)], load(x, j * LANES))
            store(x, k * LANES, scaled(band[k * stride + k], rest))
        last = size - 1
        for k in range(last, -1, -1):
            while first[last] > k:
                last -= 1
            rest = load(x, k * LANES)
            for i in range(last, k, -1):
                rest = less(rest, band[np.uint64(mirror + k * stride + i)], load(x, i * LANES))
            store(x, k * LANES, scaled(band[k * stride + k], rest))
        for lane in range(lanes):
            for node in range(nodes):
                place = number.flat[node]
                if place >= 0:
                    fields.flat[(group + lane) * nodes + node] = x[np.uint64(place * LANES + lane)]
