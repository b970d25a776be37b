"""One patch of film, solved, with its totals and their derivatives."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.film import balance, flow, integrals
from reynolds.film.cavitation import MODELS, FilmProblem, Guess
from reynolds.film.contact import Contact
from reynolds.film.edge import beyond_the_edge
from reynolds.film.mesh import Mesh
from reynolds.film.patch import Inflow
from reynolds.film.roughness import Roughness

# `Film.totals` holds a force for each coordinate, the flow from each supply, and then these.
INLET_FLOW, SIDE_FLOW, POWER = -3, -2, -1
_NO_WORK, _NOT_WANTED = np.zeros(1), np.zeros(0)

Imposed = tuple[Floats, Floats] | None  # stacks of pressure and fill; one fill may serve all


class Physics(NamedTuple):
    """The choices of model that a film needs to know."""

    cavitation: str = "gumbel"
    cavitation_pressure: float = 0.0
    corrections: tuple[flow.Correction, ...] = ()
    roughness: Roughness | None = None  # for its contact; it is among the corrections, too

    def depth(self, thickness: Any) -> Any:
        """The mean depth of the oil where the solver's film has this thickness."""
        return self.roughness.gap(thickness) if self.roughness else thickness


class Film:
    """The solution of div(G grad p) = div(F) + dh/dt on one mesh, at rest (see `flow`).

    All totals are linear in the solution, so each derivative costs one back-substitution.
    """

    def __init__(
        self,
        mesh: Mesh,
        coordinates: Floats,
        viscosity: float,
        physics: Physics,
        inflows: Sequence[Inflow] = (),
        guess: Guess = lambda mesh: None,
        viscosity_factors: Floats | None = None,
        growth: float = 0.0,
    ) -> None:
        self.mesh, self.coordinates, self.inflows = mesh, coordinates, inflows
        self.model = MODELS[physics.cavitation]
        self.cells = flow.laminar_cells(mesh, coordinates, viscosity, growth)
        if viscosity_factors is not None:
            self.cells.values[:] *= viscosity_factors
        for correction in physics.corrections:
            local = (
                viscosity
                if viscosity_factors is None
                else viscosity * viscosity_factors[flow.SHEAR]
            )
            self.cells = flow.corrected(self.cells, correction, mesh, local)
        values, pressure, fill = self.cells.values, mesh.zeros, mesh.ones
        if physics.cavitation_pressure:
            pressure = physics.cavitation_pressure * ~mesh.dirichlet
        for k, inflow in enumerate(inflows):
            pressure = pressure + inflow.pressure * mesh.sourced[k]
            fill = fill + (inflow.fill - 1) * mesh.sourced[k]
        self.solution = self.model.solve(FilmProblem(mesh, values, pressure, fill, guess))
        pressure, self.fill = self.solution.pressure, self.solution.fill

        if self.model.drops_suction:
            forces, self._acts = integrals.positive_force_weights(mesh.strips, pressure)
        else:
            forces, self._acts = mesh.volumes, mesh.ones
        self.net = balance.inflow(values, pressure, self.fill)  # into each node, m^3/s
        # Without suction no oil truly enters a side, and what seems to is taken back further on.
        only_out = physics.cavitation != "elrod" or physics.cavitation_pressure < 0
        flows = integrals.flow_weights(mesh.owner, mesh.steps, mesh.gauges, self.net, only_out)
        self._weights, self._flows = (values, self._acts, forces), flows
        stacks = pressure[None], self.fill[None], self.net[None]
        self.totals = balance.totals(*self._weights, flows, *stacks, _NO_WORK, False)[:, 0]
        self.depth: Floats = physics.depth(self.cells.thickness)
        self.contact, self._roughness = None, physics.roughness
        if physics.roughness:
            self.contact = Contact(mesh, self.cells.thickness, physics.roughness, len(self.totals))
            self.totals += self.contact.totals

    @property
    def pressure(self) -> Floats:
        """The pressure that acts: without any suction that the model drops."""
        pressure = self.solution.pressure
        return np.maximum(pressure, 0.0) if self.model.drops_suction else pressure

    def slopes(self, by_viscosity: bool = True) -> Floats:
        """The derivatives of `totals` by each coordinate, ln(viscosity), and each supply's level.

        They are exact for the discrete equations. The column for the viscosity is there only if
        `by_viscosity`.
        """
        inner = len(self.coordinates) + by_viscosity
        work = np.zeros(inner + len(self.inflows))
        net, imposed = self._disturbances(inner, 0, work)
        return self._changes(self._flows, *self._response(net, imposed), net, work)

    def dynamics(self) -> Floats:
        """The derivatives of the forces and the supplies' flows by each coordinate, each supply's
        level, and then each coordinate's velocity, if that is slow.

        Unlike `slopes`, these place the edge of a ruptured zone between the nodes.
        """
        mesh, moving = self.mesh, len(self.coordinates)
        net, imposed = self._disturbances(moving, moving, _NOT_WANTED)
        growth, depth = mesh.volumes, self.depth
        if self._roughness:
            depth, slope = self._roughness.storage(self.cells.thickness)
            growth = np.array([mesh.around_nodes(slope * shape) for shape in mesh.surface[1:]])
        if self.solution.fill_rate is not None:
            # Oil is stored in a ruptured zone by its fill, too, which follows the coordinates.
            room = mesh.around_nodes(depth)
            growth = growth * self.fill + room * self.solution.response(mesh, net[:moving])[1]
        np.negative(growth, out=net[-moving:])
        pressure, fill = self._response(net, imposed)
        if self.solution.multiplier is not None:
            beyond = beyond_the_edge(self.solution, self.cells.values, pressure)
            more, filled = self._response(np.zeros(net.shape), (beyond, mesh.zeros[None]))
            pressure, fill = pressure + more, fill + filled
        return self._changes(self._flows[: len(self.inflows)], pressure, fill, net, _NOT_WANTED)

    def _changes(
        self, flows: Floats, pressure: Floats, fill: Floats, net: Floats, work: Floats
    ) -> Floats:
        """Those of the totals, for a stack of disturbances and the film's response to them."""
        slopes = balance.totals(*self._weights, flows, pressure, fill, net, work, True)
        if self.contact:
            self.contact.add_slopes(slopes)
        return slopes

    def _disturbances(self, inner: int, spare: int, work: Floats) -> tuple[Floats, Imposed]:
        """The inflow and imposed values of a unit of each unknown; their `work` is filled in.

        The `inner` unknowns are those of `balance.disturb`. The supplies' levels follow, and then
        `spare` empty places.
        """
        mesh = self.mesh
        net = np.zeros((inner + len(self.inflows) + spare, *mesh.owner.shape))
        state = self.solution.pressure, self.fill, self._acts
        balance.disturb(*self.cells, mesh.surface[1:], *state, net[:inner], work)
        if not self.inflows:
            return net, None
        pressure, fill = np.zeros((2, *net.shape))
        for k, inflow in enumerate(self.inflows):
            pressure[inner + k] = inflow.pressure_rate * mesh.sourced[k]
            fill[inner + k] = inflow.fill_rate * mesh.sourced[k]
        return net, (pressure, fill)

    def _response(self, net: Floats, imposed: Imposed) -> tuple[Floats, Floats]:
        """The changes of pressure and fill that absorb a stack of small disturbances.

        A disturbance adds `net` inflow, and may impose changes of pressure and fill.
        """
        if not imposed:
            return self.solution.response(self.mesh, net)
        (pressures, fills), sources = imposed, net.copy()
        for k, source in enumerate(sources):
            balance.add_inflow(self.cells.values, pressures[k], fills[k % len(fills)], source)
        pressure, fill = self.solution.response(self.mesh, sources)
        return pressure + pressures, fill + fills
