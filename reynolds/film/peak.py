"""The highest point of a field, found between the nodes.

The highest node would be wrong by an amount that jumps about from grid to grid, and no error
estimate could follow it. A quartic through five nodes is smooth; it never spans a break.
It is fitted to the field times the square of a parabola that mimics the film, because p h^2 is far
smoother than p.
"""

import math
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.mesh import Mesh
from reynolds.linear.lanes import pointer


class Peak(NamedTuple):
    value: float
    along: float
    across: float


def peak_of(mesh: Mesh, field: Floats, thinnest: float = 0.0, width: float = math.inf) -> Peak:
    """The peak of a field on the nodes. Of equal peaks, the first that the surface passes.

    The film is taken to double within `width` of its `thinnest` place along the patch.
    """
    along, across, half = mesh.grid
    top, i, j = _highest(field)
    if mesh.owner[i, j] >= 0:
        return Peak(top, float(along[i]), float(across[j]))
    fit = (np.array(mesh.patch.along.breaks), i, thinnest, width, work := np.empty(5))
    if half and j == 0:
        return Peak(*_summit(along, np.ascontiguousarray(mesh.closed(field[:, 0])), *fit), 0.0)

    # The crest along each nearby line, and then the highest point of that ridge.
    near = slice(max(j - 2, 0), j + 3)
    lines = np.ascontiguousarray(mesh.closed(field[:, near]).T)
    heights, places = np.array([_summit(along, line, *fit) for line in lines]).T.copy()
    sideways = np.array(mesh.patch.across.breaks)
    value, where = _summit(across[near], heights, sideways, j - near.start, 0.0, math.inf, work)
    return Peak(value, float(np.interp(where, across[near], places)), where)


@kernel
def _highest(field: Floats) -> tuple[float, int, int]:
    """The highest value, and the first node that has it but for round-off."""
    values, top, node = pointer(field, 0), -math.inf, 0
    for k in range(field.size):
        if not values[k] <= top:
            top = values[k]
            if math.isnan(top):
                break
    while values[node] < top - 1e-9 * abs(top):
        node += 1
    return top, node // field.shape[1], node % field.shape[1]


@kernel
def _summit(
    x: Floats, y: Floats, breaks: Floats, start: int, centre: float, width: float, work: Floats
) -> tuple[float, float]:
    """The height and place of the local maximum that is reached by climbing from node `start`."""
    last, i = len(x) - 1, start
    while i < last and y[i + 1] > y[i]:
        i += 1
    while i > 0 and y[i - 1] > y[i]:
        i -= 1

    def is_stop(node: int) -> bool:
        stop = node == 0 or node == last
        for edge in breaks:
            stop |= x[node] == edge
        return stop

    height, place = y[i], x[i]
    for low in range(i - (i > 0), i + (i < last)):
        first, final = low, low + 1
        for turn in range(6):  # widen to five nodes, evenly about node i where the breaks allow
            if final - first < 4 and (turn + i - low) % 2 == 0 and not is_stop(first):
                first -= 1
            elif final - first < 4 and (turn + i - low) % 2 == 1 and not is_stop(final):
                final += 1
        count = final - first + 1
        for k in range(count):
            off = (x[first + k] - centre) / width
            work[k] = y[first + k] * (1 + off * off) * (1 + off * off)
        for order in range(1, count):  # Newton's divided differences
            for k in range(count - 1, order - 1, -1):
                work[k] = (work[k] - work[k - 1]) / (x[first + k] - x[first + k - order])
        left, right, value, at = x[low], x[low + 1], 0.0, 0.0
        for _ in range(40):  # bisect on the sign of the slope
            at, value, slope = (left + right) / 2, 0.0, 0.0
            for k in range(count - 1, -1, -1):
                slope = slope * (at - x[first + k]) + value
                value = value * (at - x[first + k]) + work[k]
            off = (at - centre) / width
            slope -= value * 4 * off / (width * (1 + off * off))
            value /= (1 + off * off) * (1 + off * off)
            left, right = (at, right) if slope * (right - left) > 0 else (left, at)
        if value > height:
            height, place = value, at
    return height, place
