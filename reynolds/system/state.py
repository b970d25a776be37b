"""The equations of a whole bearing: forces, supplies and heat, with their exact Jacobian.

The unknowns are u = (coordinates, supply levels, temperature rise, load). The equations stand in
the same order: a force balance for each coordinate, a flow balance for each supply, the heat
balance, and the equation that poses the problem.
"""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from reynolds.arrays import Floats
from reynolds.film import transfer
from reynolds.film.cavitation import Guess
from reynolds.film.film import POWER, Film, Physics
from reynolds.film.grid import Grid
from reynolds.film.mesh import Mesh
from reynolds.film.patch import Patch
from reynolds.geometry.geometry import Geometry, Pose, Setting
from reynolds.linear.solver import Solver
from reynolds.system import assembly
from reynolds.system.constraints import Constraint, GivenPosition
from reynolds.system.pivots import NO_TILTS, UNSTEADY, Tilts
from reynolds.thermal.field import FieldModel
from reynolds.thermal.lumped import Isothermal

RISE, LOAD = -2, -1


class BearingModel(NamedTuple):
    """A bearing with its physics and its problem, before any grid."""

    geometry: Geometry
    physics: Physics
    heat: Isothermal
    problem: Constraint
    solver: str
    setting: Setting
    switches: Counter[int]  # how often each pad has ceased to idle, in this solve
    field: FieldModel | None = None  # if the temperature is one, `heat` only serves to start it

    @property
    def held(self) -> tuple[int, ...]:
        """The coordinates that stay as they are given."""
        if isinstance(self.problem, GivenPosition):
            return (*range(len(self.geometry.direction)), *self.geometry.held)
        return self.geometry.held

    def mesh(self, patch: Patch, grid: Grid) -> Mesh:
        return Mesh(patch, grid, Solver(self.solver), len(self.geometry.supplies))


class FactoredJacobian:
    """The Jacobian at one state, factorised."""

    def __init__(self, jacobian: Floats, residual: Floats, system: BearingModel) -> None:
        self._held = system.held
        if system.geometry.pivots and system.geometry.journal:
            # A journal that rests on one pad is free to move sideways: a faint spring holds it.
            jacobian[[0, 1], [0, 1]] -= 1e-7 * np.abs(jacobian[:2, :2]).max()
        for index in self._held:
            jacobian[index] = 0.0
        self._scales = assembly.equilibrate(jacobian, residual, len(system.geometry.rest))
        self._factors, self._pivots, self._singular = lapack.dgetrf(jacobian)

    def step(self, residual: Floats) -> Floats | None:
        """Newton's step against `residual`, or None if the Jacobian is singular."""
        if self._singular:
            return None
        step: Floats = lapack.dgetrs(self._factors, self._pivots, residual * self._scales)[0]
        for index in self._held:
            step[index] = 0.0  # to the last bit
        return step


class State:
    """The system at one value of its unknowns, on one mesh for each pad."""

    def __init__(
        self,
        system: BearingModel,
        meshes: Sequence[Mesh],
        u: Floats,
        guesses: Sequence[Guess],
        pose: Pose | None = None,
    ) -> None:
        geometry, size = system.geometry, len(system.geometry.rest)
        *levels, rise, load = u[size:].tolist()
        self.system, self.u = system, u
        self.q, local, self.gaps, self.gap = pose or geometry.pose(u[:size])
        self.viscosity, self.viscosity_slope = (
            system.heat.viscosity(rise),
            system.heat.viscosity_slope(rise),
        )
        inflows = [supply.inflow(levels[k]) for k, supply in enumerate(geometry.supplies)]

        self.films: list[Film] = []
        self.totals = np.zeros(len(u) + 1)  # as `Film.totals`, but for the bearing's coordinates
        self._turn = geometry.turn(self.q)
        for k, pad in enumerate(geometry.pads):
            mesh = meshes[k]
            if not pad.linear:
                patch = mesh.patch._replace(surface=pad.patch(local[k], self.gaps[k]).surface)
                mesh = system.mesh(patch, mesh.grid)
            heated = system.heat.viscosity_factors(k), geometry.growth
            film = Film(
                mesh, local[k], self.viscosity, system.physics, inflows, guesses[k], *heated
            )
            assembly.add_totals(film.totals, pad.link, self._turn, self.totals)
            self.films.append(film)

        *balances, inlet_flow, side_flow, power = self.totals.tolist()
        for k, share in enumerate(geometry.direction.tolist()):
            balances[k] += load * share
        for index, stiffness in geometry.springs.items():
            balances[index] -= stiffness * (self.q[index] - geometry.rest[index])
        for index in system.held:
            balances[index] = 0.0
        self._supplies = [
            supply.balance(levels[k], balances[size + k])
            for k, supply in enumerate(geometry.supplies)
        ]
        self.pumping = sum([supply.pumping for supply in self._supplies])
        self._heat = system.heat.balance(rise, inlet_flow, side_flow, power + self.pumping)
        self._posed = system.problem.equation(geometry, self.q, load)
        balances[size:] = [
            *(each.residual for each in self._supplies),
            self._heat.residual,
            self._posed[0],
        ]
        self.residual = np.array(balances)
        pivots = geometry.pivots_at(levels)
        self.tilts = Tilts(pivots, self.q, self.totals) if pivots else NO_TILTS
        self.tilts.put_residuals(self.residual)

    @property
    def meshes(self) -> list[Mesh]:
        return [film.mesh for film in self.films]

    @property
    def guesses(self) -> list[Guess]:
        """This state's films, as first guesses for another."""
        return [partial(transfer.node_field, film.solution.state, film.mesh) for film in self.films]

    def jacobian(self) -> Floats:
        """d residual / d u, as if no coordinate were held."""
        count, direction = len(self.u), self.system.geometry.direction
        slopes = np.zeros((count + 1, count))
        for film, pad in zip(self.films, self.system.geometry.pads, strict=True):
            local = film.slopes(by_viscosity=bool(self.viscosity_slope))
            assembly.add_slopes(local, pad.link, self._turn, self.viscosity_slope, slopes)
        if self.system.geometry.turns:
            assembly.add_turning(self.q, self.totals, slopes)
        for row, supply in enumerate(self._supplies, len(self.q)):
            slopes[POWER] += supply.pumping_by_flow * slopes[row]
            slopes[POWER, row] += supply.pumping_by_level
        self.tilts.put_slopes(slopes, self.residual, self.system.switches)
        self._finish(slopes)
        _, by_rise, *by_totals = self._heat
        jacobian = assembly.with_heat_balance(slopes, by_rise, *by_totals)
        jacobian[: len(direction), LOAD] = direction
        jacobian[LOAD, : len(self.q)], jacobian[LOAD, LOAD] = self._posed[1:]
        return jacobian

    def may_flutter(self) -> bool:
        """Whether a pad has been left where it has no stable tilt."""
        switches = max(self.system.switches.values(), default=0)
        if switches >= UNSTEADY:
            self.jacobian()  # which judges the tilts
        return self.tilts.flutters

    def tangent(self) -> FactoredJacobian:
        return FactoredJacobian(self.jacobian(), self.residual, self.system)

    def dynamics(self) -> tuple[Floats, Floats]:
        """The slopes of the force and flow balances by the coordinates and supply levels, and by
        the rates of those. The temperature is too slow to follow."""
        count = len(self.u)
        by_place, by_rate = np.zeros((count + 1, count)), np.zeros((count + 1, count))
        for film, pad in zip(self.films, self.system.geometry.pads, strict=True):
            local, moving = film.dynamics(), len(pad.link)
            assembly.add_slopes(local[:, :-moving].copy(), pad.link, self._turn, 0.0, by_place)
            assembly.add_slopes(local[:, -moving:].copy(), pad.link, self._turn, 0.0, by_rate)
        if self.system.geometry.turns:
            assembly.add_turning(self.q, self.totals, by_place)
        self._finish(by_place)
        for row, supply in enumerate(self._supplies, len(self.q)):
            by_rate[row] *= supply.by_flow
        return by_place[:-3, :RISE], by_rate[:-3, :RISE]

    def _finish(self, slopes: Floats) -> None:
        """Turn the slopes of the forces and supply flows into those of their balances."""
        for index, stiffness in self.system.geometry.springs.items():
            slopes[index, index] -= stiffness
        for row, supply in enumerate(self._supplies, len(self.q)):
            slopes[row] *= supply.by_flow
            slopes[row, row] += supply.by_level
