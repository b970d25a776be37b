"""The energy equation for the mean temperature across a film whose walls take no heat.

    div(q T) = div(h D grad T) + dissipation / (rho cp),    D = U h / 2

q is the flow per unit width [m^2/s]. D [m^2/s] is a shear dispersion: the layers of a real film
slide over each other, which mixes neighbouring streams, and a mean across the film loses that.
Without it the equation is singular wherever oil stands still or runs in a closed loop, as it does
ahead of a pressurised feed. It is of the order of Taylor's w^2 h^2 / (210 alpha) for a side flow w
of 1 m/s in a film of 0.1 mm, and evens out a streak over about sqrt(2 h x) in a distance x.

Convection is upwind, with a deferred correction of second order under van Albada's limiter.
Temperatures are rises above the supply's, and fluxes are in m^3 K/s, which is heat over rho cp.
"""

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film import balance
from reynolds.film.state import FilmState
from reynolds.linear.matrix import FivePointMatrix
from reynolds.linear.solver import Solver
from reynolds.thermal.streams import Streams


class AdiabaticEquation:
    """The equation on one solved film. `source_slope` is how much less heat a node makes for each
    kelvin that it warms."""

    def __init__(self, film: FilmState, streams: Streams, source_slope: Floats) -> None:
        mesh = film.mesh
        self._flows = streams.along[:, :, 0], streams.across[:, :, 0]
        self._entering = np.maximum(-streams.leaving[:, :, 0], 0.0)
        fill = np.clip(streams.fill, 0.0, 1.0)
        dispersion = abs(mesh.patch.speed) * mesh.radius * film.depth**2 / 2
        # The metric turns h^3 / mu into a conductance, so it has a twelfth in it.
        cells = 12 * mesh.metric[:2] * dispersion * (fill + np.roll(fill, -1, axis=1)) / 2
        along, across = balance.links_of(cells)
        self._mixing = along, across = along[: mesh.cell_rows], across[:, :-1]
        (forward, back), (up, down) = ((np.maximum(q, 0), np.maximum(-q, 0)) for q in self._flows)
        diagonal = np.maximum(streams.leaving[:, :, 0], 0.0) + source_slope[:, :, 0]
        # Nothing flows inside a groove; nor, at rest, along an edge at ambient pressure.
        outflow = diagonal.copy()
        outflow[: len(along)] += along + forward
        outflow[np.arange(1, len(along) + 1) % len(outflow)] += along + back
        outflow[:, :-1] += across + up
        outflow[:, 1:] += across + down
        self._still = (outflow == 0) | (not diagonal.any())
        self._inverse = Solver("auto").prepare(
            FivePointMatrix(
                along + forward, across + up, self._still, along + back, across + down, diagonal
            )
        )

    def improve(self, rise: Floats, heat: Floats, entering: Floats) -> None:
        """One step of the deferred correction, in place. `entering` is the rise of the oil that
        enters the film at each node, and `heat` what the node would make at no rise."""
        source = heat + self._entering * entering
        along, across = self._flows
        _add_correction(along, self._mixing[0], rise, source)
        _add_correction(across.T, self._mixing[1].T, rise.T, source.T)
        rise[:] = np.where(self._still, entering, self._inverse.solve(source[None])[0])


@kernel
def _add_correction(flows: Floats, mixing: Floats, rise: Floats, source: Floats) -> None:
    """Along the first axis: what each link carries beyond its upwind node's temperature.

    Differences are limited, not slopes, so that a long cell after a short one stays stable.
    """
    nodes, links = len(rise), len(flows)
    for i in range(links):
        for j in range(rise.shape[1]):
            ahead, flow = (i + 1) % nodes, flows[i, j]
            before = (i - 1) % nodes if flow > 0 else ahead
            if before < links and (mixing[before, j] or flows[before, j]):
                here = rise[ahead, j] - rise[i, j]
                upstream = rise[(before + 1) % nodes, j] - rise[before, j]
                if here * upstream > 0:
                    limited = here * upstream * (here + upstream) / (here**2 + upstream**2)
                    source[i, j] -= abs(flow) * limited / 2
                    source[ahead, j] += abs(flow) * limited / 2
