"""How oil flows through a cell of film.

The flow per unit width is q = F fill - G grad p, and the sliding surface does the work
U^2 S fill + F dp/dx per unit area. Laminar and of one viscosity, G = h^3 / (12 mu) [m^3/(Pa s)],
F = U h / 2 [m^2/s] and S = mu / h [Pa s/m]. That holds while the film is thin, h << L, R, and the
inertia of the oil is negligible. Other physics only multiplies G, F and S by factors.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film.mesh import Mesh

ALONG, ACROSS, COUETTE, SHEAR = range(4)
# The powers of h, and of mu, that the four are proportional to.
_LAMINAR_POWERS = np.array([[3.0, 3.0, 1.0, -1.0], [-1.0, -1.0, 0.0, 1.0]]).reshape(2, 4, 1, 1)
_NUDGE = 1e-5


class Cells(NamedTuple):
    """Four numbers for each cell: its share of the conductance of each edge ALONG and ACROSS, of
    the flow that the surface DRAGs down each edge, and its SHEAR power."""

    thickness: Floats
    values: Floats
    powers: Floats  # d ln(values) by ln(h) and by ln(mu); for one cell only, if all are alike


def laminar_cells(mesh: Mesh, coordinates: Floats, viscosity: float, growth: float = 0.0) -> Cells:
    return Cells(
        *_laminar(mesh.surface, coordinates, growth, viscosity, mesh.metric), _LAMINAR_POWERS
    )


# Factors on the four values of each cell, from the mesh, the film and the viscosity.
Correction = Callable[[Mesh, Floats, Any], Floats]


def corrected(cells: Cells, correction: Correction, mesh: Mesh, viscosity: Floats | float) -> Cells:
    """The cells with a correction's factors. Their powers are found by central differences."""
    h, up, down = cells.thickness, 1 + _NUDGE, 1 / (1 + _NUDGE)
    ratios = [
        correction(mesh, h * up, viscosity) / correction(mesh, h * down, viscosity),
        correction(mesh, h, viscosity * up) / correction(mesh, h, viscosity * down),
    ]
    powers = cells.powers + np.log(ratios) / (2 * np.log(up))
    return Cells(h, cells.values * correction(mesh, h, viscosity), powers)


@kernel
def _laminar(
    surface: Floats, coordinates: Floats, growth: float, viscosity: float, metric: Floats
) -> tuple[Floats, Floats]:
    _, n, m = metric.shape
    thickness, values = np.empty((n, m)), np.empty((4, n, m))
    for i in range(n):
        for j in range(m):
            h = surface[0, i, j] + growth
            for k in range(len(coordinates)):
                h += coordinates[k] * surface[k + 1, i, j]
            thickness[i, j] = h
            values[ALONG, i, j] = metric[ALONG, i, j] * (h * h * h / viscosity)
            values[ACROSS, i, j] = metric[ACROSS, i, j] * (h * h * h / viscosity)
            values[COUETTE, i, j] = metric[COUETTE, i, j] * h
            values[SHEAR, i, j] = metric[SHEAR, i, j] * viscosity / h
    return thickness, values
