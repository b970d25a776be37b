"""The equations of a whole bearing: forces, supplies and heat, with their exact Jacobian.

The unknowns are u = (coordinates, supply levels, temperature rise, load). The equations stand in
the same order: a force balance for each coordinate, a flow balance for each supply, the heat
balance, and the equation that poses the problem.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from reynolds.analysis.problems import GivenPosition, Problem
from reynolds.arrays import Floats
from reynolds.bearings.geometry import Geometry, Placement, Pose, Setting
from reynolds.film import transfer
from reynolds.film.film import Film, Physics
from reynolds.film.grid import Grid
from reynolds.film.mesh import Mesh
from reynolds.film.patch import Patch
from reynolds.linear.solver import Solver
from reynolds.thermal.lumped import Isothermal

RISE, LOAD = -2, -1

# For each pad, a first guess at the film's state on a mesh, if there is one.
Guesses = Sequence[Callable[[Mesh], Floats | None]]


@dataclass(frozen=True)
class System:
    """A bearing with its physics and its problem, before any grid."""

    geometry: Geometry
    physics: Physics
    heat: Isothermal
    problem: Problem
    solver: str
    setting: Setting

    @cached_property
    def size(self) -> int:
        """The number of coordinates."""
        return len(self.geometry.rest)

    @cached_property
    def held(self) -> list[int]:
        """The coordinates that stay as they are given."""
        moving = range(len(self.geometry.direction))
        return [*(moving if isinstance(self.problem, GivenPosition) else ()), *self.geometry.tilts]

    def mesh(self, patch: Patch, grid: Grid) -> Mesh:
        return Mesh(patch, grid, Solver(self.solver), len(self.geometry.supplies))


class State:
    """The system at one value of its unknowns, on one mesh for each pad."""

    def __init__(
        self,
        system: System,
        meshes: Sequence[Mesh],
        u: Floats,
        guesses: Guesses,
        pose: Pose | None = None,
    ) -> None:
        geometry, size = system.geometry, system.size
        *levels, rise, load = u[size:].tolist()
        self.system, self.u = system, u
        self.q, self.placements, self.gaps, self.gap = pose or geometry.pose(u[:size])
        self.viscosity = system.heat.viscosity(rise)
        inflows = [s.inflow(level) for s, level in zip(geometry.supplies, levels, strict=True)]

        self.films: list[Film] = []
        for pad, mesh, at, guess in zip(geometry.pads, meshes, self.placements, guesses, strict=True):
            if not pad.linear:
                patch = mesh.patch._replace(surface=pad.patch(at.local).surface)
                mesh = system.mesh(patch, mesh.grid)
            self.films.append(Film(mesh, at.local, self.viscosity, system.physics, inflows, guess))
        # As `Film.totals`, but for the bearing's coordinates.
        self.totals = _sum([at.gathered(film.totals) for film, at in self._pads])

        flows = self.totals[size:-3].tolist()
        self._supplies = [s.balance(*pair) for s, *pair in zip(geometry.supplies, levels, flows, strict=True)]
        self._heat = system.heat.balance(rise, *self.totals[-3:].tolist())
        self._posed = system.problem.equation(geometry, self.q, load)
        self.residual = residual = self.totals[:-1].copy()
        residual[: len(geometry.direction)] += load * geometry.direction
        residual[size:] = [balance[0] for balance in (*self._supplies, self._heat, self._posed)]
        for index in system.held:
            residual[index] = 0.0

    @property
    def _pads(self) -> Iterator[tuple[Film, Placement]]:
        return zip(self.films, self.placements, strict=True)

    @property
    def meshes(self) -> list[Mesh]:
        return [film.mesh for film in self.films]

    @property
    def guesses(self) -> Guesses:
        """This state's films, as first guesses for another."""
        return [
            lambda mesh, film=film: transfer.node_field(film.solution.state, film.mesh, mesh)  # type: ignore[misc]
            for film in self.films
        ]

    @cached_property
    def thinning(self) -> float:
        return self.system.heat.thinning(self.u.item(RISE))

    @cached_property
    def jacobian(self) -> Floats:
        """d residual / d u, as if no coordinate were held."""
        size, direction = self.system.size, self.system.geometry.direction
        thinning = self.thinning
        slopes = self._by_unknowns([film.slopes(bool(thinning)) for film in self.films])
        if thinning:
            slopes[:, -1] *= thinning
        jacobian, known = np.zeros((len(self.u), len(self.u))), slopes.shape[1]
        jacobian[:RISE, :known] = self._balances(slopes)
        jacobian[: len(direction), LOAD] = direction
        jacobian[RISE, :known] = np.dot(self._heat[2:], slopes[-3:])
        jacobian[RISE, RISE] += self._heat.by_rise
        jacobian[LOAD, :size], jacobian[LOAD, LOAD] = self._posed[1:]
        return jacobian

    def dynamics(self) -> tuple[Floats, Floats]:
        """The slopes of the force and flow balances by the coordinates and supply levels, and by
        the rates of those. The temperature is too slow to follow."""
        static, squeeze = zip(*(film.dynamics() for film in self.films), strict=True)
        by_place = self._balances(self._by_unknowns(static))
        by_rate = np.zeros(by_place.shape)
        for local, at in zip(squeeze, self.placements, strict=True):
            by_rate[:, : len(self.q)] += at.gathered(local)[:-3] @ at.link
        for row, supply in enumerate(self._supplies, len(self.q)):
            by_rate[row] *= supply.by_flow
        return by_place, by_rate

    def _by_unknowns(self, local_slopes: Sequence[Floats]) -> Floats:
        """The slopes of the bearing's totals, from those of each pad's by its own coordinates."""
        pairs = zip(local_slopes, self.placements, strict=True)
        return _sum([at.spread(at.gathered(local), self.totals) for local, at in pairs])

    def _balances(self, slopes: Floats) -> Floats:
        """The slopes of the force and flow balances that go with these slopes of the totals."""
        rows = slopes[:-3].copy()
        for row, supply in enumerate(self._supplies, len(self.q)):
            rows[row] *= supply.by_flow
            rows[row, row] += supply.by_level
        return rows

    @cached_property
    def _factors(self) -> tuple[Floats, Floats, Floats] | None:
        """A coordinate that is held, or that no film acts on, gets the equation "stay put"."""
        matrix = self.jacobian.copy()
        rows = matrix.tolist()
        idle = [k for k in range(len(self.q)) if not (any(rows[k][:LOAD]) or self.residual[k])]
        for index in self.system.held + idle:
            matrix[index], matrix[index, index] = 0.0, 1.0
        sizes = np.abs(matrix).max(axis=1)
        if not sizes.all():
            return None
        factors, pivots, singular = lapack.dgetrf(matrix / sizes[:, None])
        return None if singular else (factors, pivots, sizes)

    def correction(self, residual: Floats) -> Floats | None:
        """Newton's step against `residual`, or None if the Jacobian is singular."""
        if self._factors is None:
            return None
        factors, pivots, sizes = self._factors
        step: Floats = lapack.dgetrs(factors, pivots, residual / -sizes)[0]
        for index in self.system.held:
            step[index] = 0.0  # to the last bit
        return step


def _sum(parts: list[Floats]) -> Floats:
    return sum(parts[1:], parts[0])
