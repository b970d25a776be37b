"""One patch of film, solved, with its totals and their derivatives."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.film import flow, integrals
from reynolds.film.cavitation import MODELS, Problem
from reynolds.film.edge import beyond_the_edge
from reynolds.film.mesh import Mesh
from reynolds.film.patch import Inflow

# `Film.totals` holds a force for each coordinate, the flow from each supply, and then these.
SIDE_FLOW, FEED_FLOW, POWER = -3, -2, -1


class Physics(NamedTuple):
    """The choices of model that a film needs to know."""

    cavitation: str = "gumbel"
    cavitation_pressure: float = 0.0


class Response(NamedTuple):
    """Changes, one for each disturbance: in columns for the totals, stacked for the fields."""

    totals: Floats
    pressure: Floats
    fill: Floats


class Film:
    """The solution of div(G grad p) = div(F) + dh/dt on one mesh, at rest (see `flow`).

    All totals are linear in the solution, so each derivative costs one back-substitution.
    """

    def __init__(
        self,
        mesh: Mesh,
        coordinates: Floats,
        viscosity: float | Floats,
        physics: Physics,
        inflows: Sequence[Inflow] = (),
        guess: Callable[[Mesh], Floats | None] = lambda mesh: None,
    ) -> None:
        self.mesh, self.coordinates, self.inflows = mesh, coordinates, inflows
        self.model = MODELS[physics.cavitation]
        self.cells = flow.laminar_cells(mesh, coordinates, viscosity)
        pressure, fill = physics.cavitation_pressure * (mesh.full - mesh.pinned), mesh.full
        for nodes, inflow in zip(mesh.sourced, inflows, strict=True):
            pressure, fill = pressure + inflow.pressure * nodes, fill + (inflow.fill - 1) * nodes
        problem = Problem(mesh, self.cells.values, pressure, fill, lambda: guess(mesh))
        self.solution = solution = self.model.solve(problem)

        self.pressure, self.fill, weights = solution.pressure, solution.fill, mesh.volumes
        if self.model.drops_suction:
            self.pressure = np.maximum(solution.pressure, 0.0)
            weights = integrals.positive_force_weights(mesh, solution.pressure)
        values, raw = self.cells.values[None], solution.pressure[None]
        self.net = flow.outflow(values, raw, self.fill[None])[0]  # out of each node, m^3/s
        self._force_weights, self._flow_weights = weights, integrals.flow_weights(mesh, self.net)
        power = flow.power(values, self.pressure[None], self.fill[None])
        self.totals = self._totals(raw, self.net[None], power)[:, 0]
        self._static: Response | None = None

    def slopes(self, by_viscosity: bool = True) -> Floats:
        """The derivatives of `totals` by each coordinate, each supply's level, and ln(viscosity).

        They are exact for the discrete equations. The last column is there only if `by_viscosity`.
        """
        mesh, cells = self.mesh, self.cells
        moving, fed = len(self.coordinates), len(self.inflows)
        changes = flow.changes(cells, mesh.surface[1:], fed, by_viscosity)
        net = flow.outflow(changes, self.solution.pressure[None], self.fill[None])
        power = flow.power(changes, self.pressure[None], self.fill[None])

        imposed = None
        if fed:
            imposed = np.zeros((2, *net.shape))
            rates = np.array([inflow[2:] for inflow in self.inflows]).T
            imposed[:, moving : moving + fed] = rates[:, :, None, None] * mesh.sourced
        self._static = self._respond(net, power, imposed)
        return self._static.totals

    def dynamics(self) -> tuple[Floats, Floats]:
        """The derivatives of `totals` by the coordinates and levels, and by slow velocities.

        Unlike `slopes`, these place the edge of a ruptured zone between the nodes.
        """
        if self._static is None:
            self.slopes(by_viscosity=False)
        assert self._static is not None
        moving, count = len(self.coordinates), len(self.coordinates) + len(self.inflows)
        growth = self.mesh.volumes * self.fill
        if self.solution.fill_rate is not None:
            # Oil is stored in a ruptured zone by its fill, too, which follows the coordinates.
            room = self.mesh.around_nodes(self.cells.thickness * self.mesh.area)
            growth += room * self._static.fill[:moving]
        squeeze = self._respond(growth, 0.0)
        totals = np.concatenate((self._static.totals[:, :count], squeeze.totals), axis=1)
        if self.solution.shortfall is not None:
            changes = np.concatenate((self._static.pressure[:count], squeeze.pressure))
            beyond = beyond_the_edge(self.solution, self.cells.values, changes)
            totals += self._respond(0.0, 0.0, (beyond, 0 * self.fill[None])).totals
        return totals[:, :count], totals[:, count:]

    def _respond(
        self, net: Floats | float, power: Floats | float, imposed: Sequence[Floats] | None = None
    ) -> Response:
        """What changes once the film has absorbed each of a stack of small disturbances.

        A disturbance adds `net` outflow and `power`, and imposes changes of pressure and fill.
        """
        values = self.cells.values[None]
        unbalanced = net if imposed is None else net + flow.outflow(values, *imposed)
        pressure, fill = self.solution.response(self.mesh, np.negative(unbalanced))
        if imposed is not None:
            pressure, fill = pressure + imposed[0], fill + imposed[1]
        acting = pressure * (self.pressure > 0) if self.model.drops_suction else pressure
        net = net + flow.outflow(values, pressure, fill)
        totals = self._totals(pressure, net, power + flow.power(values, acting, fill))
        return Response(totals, pressure, fill)

    def _totals(self, pressure: Floats, net: Floats, power: Floats) -> Floats:
        forces, flows = len(self._force_weights), len(self._flow_weights)
        totals = np.empty((forces + flows + 1, len(net)))
        integrals.weigh(self._force_weights, pressure, totals[:forces])
        integrals.weigh(self._flow_weights, net, totals[forces:-1])
        totals[POWER] = power
        return totals
