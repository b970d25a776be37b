"""The coefficients of a film that depend on its pressure: one set for each corner of each cell.

A link then depends on the pressures at its own two ends alone, so the Jacobian has five points.
Its conductance is the mean, to the power 1/2, of those at the ends: that is close to the Kirchhoff
transform both for an exponential viscosity and for a film that opens in proportion to the pressure.
A Couette flow that grows with the pressure is convection, and is exponentially fitted (Scharfetter
and Gummel). The weights of that fit are held fixed in the slopes, which is an error of second
order.
"""

from collections.abc import Sequence

import numpy as np

from reynolds.arrays import Floats, Mask
from reynolds.film import balance
from reynolds.film.balance import ACROSS, ALONG, COUETTE, SHEAR, SWEPT
from reynolds.film.cells import Conditions
from reynolds.film.laws import STORED, FlowLaw, LocalFilm, factors_of, powers_of, pressure_slopes
from reynolds.film.mesh import Mesh
from reynolds.linear.matrix import FivePointMatrix

_TINY = 1e-300  # keeps a ghost or a feed from dividing by zero


class Corners:
    """Like `Cells`, at one `pressure`, which the laws see where it `acts`.

    Arrays on corners are [part, end along, end across, ...]; those on links, [part, end, ...].
    """

    def __init__(
        self,
        mesh: Mesh,
        laws: Sequence[FlowLaw],
        coordinates: Floats,
        conditions: Conditions,
        pressure: Floats,
        acts: Mask | bool,
    ) -> None:
        self._mesh, self._laws, self._shapes = mesh, laws, mesh.corner_surface[1:]
        h = mesh.corner_surface[0] + conditions.growth + np.tensordot(coordinates, self._shapes, 1)
        sliding, viscosity = abs(mesh.patch.speed) * mesh.radius, conditions.viscosity
        local = LocalFilm(h, conditions.local_viscosity, _at_corners(pressure * acts), sliding)
        metric = mesh.metric
        if conditions.viscosity_factors is not None:
            metric = metric * conditions.viscosity_factors[:SWEPT]
        values, cubed = factors_of(laws, local), h**3 / viscosity
        values[:COUETTE] *= metric[:COUETTE, None, None] * cubed
        values[[COUETTE, SWEPT]] *= metric[COUETTE] * h
        values[SHEAR] *= metric[SHEAR] * viscosity / h
        values[STORED] *= mesh.area / 2 * h
        slopes = pressure_slopes(laws, local) * _at_corners(acts * mesh.ones)

        self._local, self._shares = local, values * _weights(values, slopes)
        ends = _on_links(self._shares)
        self.thickness = h.mean(axis=(0, 1))
        self.links, self._stored = ends[:STORED].sum(axis=1), _on_nodes(ends[STORED])
        self._by_pressure = _on_links(self._shares * slopes)
        self.stored_by_pressure = _on_nodes(self._by_pressure[STORED])

    def stored(self) -> Floats:
        return self._stored

    def stored_by_coordinates(self) -> Floats:
        return np.array([_on_nodes(ends[STORED]) for ends in self._by_coordinates()])

    def matrix(self, pressure: Floats, fill: Floats) -> FivePointMatrix:
        """The slopes of the outflows by the pressures."""
        mesh, slopes = self._mesh, self._by_pressure
        along = (pressure - np.roll(pressure, -1, 0)) * slopes[ALONG] + fill * slopes[COUETTE]
        across = (pressure - np.roll(pressure, -1, 1)) * slopes[ACROSS]
        return FivePointMatrix(
            (self.links[ALONG] + along[0])[: mesh.cell_rows],
            self.links[ACROSS] + across[0],
            mesh.dirichlet,
            (self.links[ALONG] - along[1])[: mesh.cell_rows],
            self.links[ACROSS] - across[1],
        )

    def add_input_derivatives(
        self,
        pressure: Floats,
        fill: Floats,
        acts: Floats,
        by_viscosity: bool,
        net: Floats,
        work: Floats,
    ) -> None:
        changes = dict(enumerate(self._by_coordinates()))
        if by_viscosity:
            changes[-1] = _on_links(self._shares * powers_of(self._laws, self._local, "viscosity"))
        for place, ends in changes.items():
            _add(ends[:STORED].sum(axis=1), pressure, fill, acts, place, net, work)

    def add_pressure_derivatives(
        self,
        pressure: Floats,
        fill: Floats,
        acts: Floats,
        changes: Floats,
        net: Floats,
        work: Floats,
    ) -> None:
        """Add the inflow and the work that come of the coefficients, as a stack of `changes` of
        pressure changes them."""
        slopes = self._by_pressure[:STORED]
        for place, change in enumerate(changes):
            links = slopes[:, 0] * change + slopes[:, 1] * np.roll(change, -1, 0)
            links[ACROSS] = slopes[ACROSS, 0] * change + slopes[ACROSS, 1] * np.roll(change, -1, 1)
            _add(links, pressure, fill, acts, place, net, work)

    def _by_coordinates(self) -> list[Floats]:
        powers = powers_of(self._laws, self._local, "thickness")
        slopes = self._shares * powers / self._local.thickness
        return [_on_links(slopes * shape) for shape in self._shapes]


def _add(
    links: Floats,
    pressure: Floats,
    fill: Floats,
    acts: Floats,
    place: int,
    net: Floats,
    work: Floats,
) -> None:
    balance.add_inflows(links, pressure[None], fill[None], net[place][None])
    if len(work):
        rise = np.roll(pressure * acts, -1, 0) - pressure * acts
        work[place] += np.vdot(links[SHEAR], fill) + np.vdot(links[SWEPT], rise)


def _at_corners(field: Floats) -> Floats:
    return np.array([[np.roll(field, (-i, -j), (0, 1)) for j in range(2)] for i in range(2)])


def _on_links(corners: Floats) -> Floats:
    """What the cells on both sides of each link give to each of its ends."""
    ends = corners[:, :, 0] + np.roll(corners[:, :, 1], 1, -1)
    ends[ACROSS] = corners[ACROSS, 0] + np.roll(corners[ACROSS, 1], 1, -2)
    return ends


def _on_nodes(ends: Floats) -> Floats:
    return ends[0] + np.roll(ends[1], 1, 0)


def _weights(values: Floats, slopes: Floats) -> Floats:
    """Of each corner's value in its link."""
    weights = np.full(values.shape, 0.5)
    for part, axis in ((ALONG, 0), (ACROSS, 1)):
        roots = np.sqrt(np.abs(values[part]) + _TINY)
        weights[part] = roots.sum(axis, keepdims=True) / (4 * roots)
    conductance = (weights[ALONG] * values[ALONG]).sum(axis=0)
    peclet = (values[COUETTE] * slopes[COUETTE]).mean(axis=0) / (conductance + _TINY)
    downstream = _fitted(peclet)
    weights[COUETTE] = 1 - downstream, downstream
    return weights


def _fitted(peclet: Floats) -> Floats:
    """1/Pe - 1/(exp(Pe) - 1): a half for central differences, and nothing for upwind ones."""
    is_small = np.abs(peclet) < 1e-3
    safe = np.where(is_small, 1.0, np.minimum(peclet, 700.0))
    return np.where(is_small, 0.5 - peclet / 12, 1 / safe - 1 / np.expm1(safe))
