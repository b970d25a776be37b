"""What touching asperities add to a film's totals."""

import numpy as np

from reynolds.arrays import Floats
from reynolds.film.mesh import Mesh
from reynolds.film.roughness import Roughness


class Contact:
    """`totals` has the rows of `Film.totals`, and `heat` is in W/m^2 in each cell."""

    def __init__(self, mesh: Mesh, thickness: Floats, roughness: Roughness, rows: int) -> None:
        land = mesh.metric[0] > 0
        pressure, slope = (part * land for part in roughness.contact(thickness))
        self._shapes, self._slope = mesh.surface[1:], slope
        rubbing = roughness.friction * abs(mesh.patch.speed) * mesh.radius
        self._weights = np.zeros((rows, *thickness.shape))
        self._weights[: len(self._shapes)] = self._shapes * mesh.area
        self._weights[-1] = rubbing * mesh.area
        self.totals = np.einsum("rij,ij->r", self._weights, pressure)
        self.heat = rubbing * pressure

    def add_slopes(self, slopes: Floats) -> None:
        """To the columns of the coordinates, in as many rows as there are."""
        own = np.einsum("rij,kij->rk", self._weights[: len(slopes)], self._slope * self._shapes)
        slopes[:, : len(self._shapes)] += own
