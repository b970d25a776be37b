"""Carrying a field from one grid to another."""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.mesh import Mesh


def node_field(field: Floats, old: Mesh, new: Mesh) -> Floats:
    """A field on the nodes of `old`, interpolated to the nodes of `new`."""
    if new.grid is old.grid:
        return field
    rows = _places(new.grid.along[: len(new.owner)], old.grid.along)
    columns = _places(new.grid.across, old.grid.across)
    carried = np.empty(new.owner.shape)
    _bilinear(old.closed(field), rows, columns, carried)
    return carried


def _places(points: Floats, lines: Floats) -> Floats:
    """Where the points lie among the lines, as fractional indices."""
    sense = 1.0 if lines[-1] > lines[0] else -1.0
    return np.interp(sense * points, sense * lines, np.arange(len(lines), dtype=float))


@kernel
def _bilinear(field: Floats, rows: Floats, columns: Floats, carried: Floats) -> None:
    for row in range(len(rows)):
        i = int(rows[row] - 1e-9)
        u = rows[row] - i
        for column in range(len(columns)):
            j = int(columns[column] - 1e-9)
            v = columns[column] - j
            behind = (1 - v) * field[i, j] + v * field[i, j + 1]
            ahead = (1 - v) * field[i + 1, j] + v * field[i + 1, j + 1]
            carried[row, column] = (1 - u) * behind + u * ahead
