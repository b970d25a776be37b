"""The Reynolds equation on one mesh, apart from any solution of it."""

from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.film.balance import ACROSS, ALONG
from reynolds.film.cavitation import MODELS, Guess, MassBalance
from reynolds.film.cells import Cells, Conditions
from reynolds.film.corners import Corners
from reynolds.film.mesh import Mesh
from reynolds.film.nonlinear import self_consistent
from reynolds.film.physics import BackwardDifference, Physics
from reynolds.film.state import FilmState
from reynolds.linear.matrix import FivePointMatrix

_NO_WORK = np.zeros(0)


def no_guess(mesh: Mesh) -> None:
    return None


class FilmEquation(NamedTuple):
    """div(F fill - G grad p) + d(M fill)/dt = 0, in the terms of `laws`, by finite volumes."""

    mesh: Mesh
    physics: Physics

    def solve(
        self,
        coordinates: Floats,
        conditions: Conditions,
        guess: Guess = no_guess,
        past: BackwardDifference | None = None,
    ) -> FilmState:
        """The steady film; or with a `past`, that at the end of a time step.

        If a law depends on the pressure, Newton's method linearises the mass balance again and
        again. Otherwise it is linear as it stands.
        """
        (mesh, physics), imposed = self, self._imposed(conditions)
        model, laws = MODELS[physics.cavitation], physics.laws
        cells: Cells | Corners
        if laws and any(law.depends_on_pressure for law in laws):

            def linearise_at(pressure: Floats, fill: Floats) -> tuple[Corners, MassBalance]:
                acts = pressure > 0 if model.drops_suction else True
                corners = Corners(mesh, laws, coordinates, conditions, pressure, acts)
                return corners, _linearised(mesh, corners, imposed, past, pressure, fill)

            cells, problem, solution = self_consistent(mesh, model, linearise_at, imposed, guess)
        else:
            cells = Cells(mesh, laws, coordinates, conditions)
            problem = _linear(mesh, cells, imposed, past)
            solution = model.solve(problem, guess)
        return FilmState(physics, coordinates, conditions, past, cells, problem, solution)

    def _imposed(self, conditions: Conditions) -> tuple[Floats, Floats]:
        """The pressure and the fill of `MassBalance`."""
        mesh, cavitation_pressure = self.mesh, self.physics.cavitation_pressure
        pressure = cavitation_pressure * ~mesh.dirichlet if cavitation_pressure else mesh.zeros
        fill = mesh.ones
        for k, inflow in enumerate(conditions.inflows):
            pressure = pressure + inflow.pressure * mesh.supply_masks[k]
            if inflow.fill != 1:
                fill = fill + (inflow.fill - 1) * mesh.supply_masks[k]
        return pressure, fill


def _linear(
    mesh: Mesh, cells: Cells, imposed: tuple[Floats, Floats], past: BackwardDifference | None
) -> MassBalance:
    links = cells.links
    matrix = FivePointMatrix(links[ALONG, : mesh.cell_rows], links[ACROSS], mesh.dirichlet)
    if past is None:
        return MassBalance(mesh, links, matrix, *imposed)
    storing, history = past.weight * cells.stored(), past.history
    return MassBalance(
        mesh, links, matrix, *imposed, storing, lambda _, fill: -storing * fill - history
    )


def _linearised(
    mesh: Mesh,
    corners: Corners,
    imposed: tuple[Floats, Floats],
    past: BackwardDifference | None,
    pressure: Floats,
    fill: Floats,
) -> MassBalance:
    """About the `pressure` and the `fill` that the corners were made at."""
    matrix, storing = corners.matrix(pressure, fill), None
    if past:
        storing = past.weight * corners.stored()
        matrix = matrix._replace(diagonal=past.weight * corners.stored_by_pressure * fill)

    def extra_inflow(new_pressure: Floats, new_fill: Floats) -> Floats:
        change, net = new_pressure - pressure, np.zeros((1, *mesh.shape))
        corners.add_pressure_derivatives(pressure, fill, mesh.ones, change[None], net, _NO_WORK)
        if past and storing is not None and matrix.diagonal is not None:
            net -= storing * new_fill + past.history + matrix.diagonal * change
        return net

    return MassBalance(mesh, corners.links, matrix, *imposed, storing, extra_inflow)
