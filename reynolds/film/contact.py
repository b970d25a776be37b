"""What touching asperities add to a film's integrals."""

import numpy as np

from reynolds.arrays import Floats
from reynolds.film.integrals import Integrals
from reynolds.film.mesh import Mesh
from reynolds.film.roughness import Roughness


class Contact:
    """`integrals` is ordered as `places` says, and `heat` is in W/m^2 in each cell."""

    def __init__(
        self, mesh: Mesh, thickness: Floats, roughness: Roughness, places: Integrals
    ) -> None:
        pressure, slope = (part * mesh.land for part in roughness.contact(thickness))
        self._shapes, self._slope = mesh.surface[1:], slope
        rubbing = roughness.friction * abs(mesh.patch.speed) * mesh.radius
        self._weights = np.zeros((places.size, *thickness.shape))
        self._weights[places.forces] = self._shapes * mesh.area
        self._weights[places.power] = rubbing * mesh.area
        self.integrals = np.einsum("rij,ij->r", self._weights, pressure)
        self.heat = rubbing * pressure

    def add_slopes(self, slopes: Floats) -> None:
        """To the columns of the coordinates, in as many rows as there are."""
        own = np.einsum("rij,kij->rk", self._weights[: len(slopes)], self._slope * self._shapes)
        slopes[:, : len(self._shapes)] += own
