"""The observed order of accuracy."""

import numpy as np
import pytest

from reynolds.film.cells import Conditions
from reynolds.film.equation import FilmEquation
from reynolds.film.grid import GridHierarchy
from reynolds.film.mesh import Mesh
from reynolds.film.patch import Axis, Cluster, Patch
from reynolds.film.physics import BackwardDifference, Physics
from tests.support import PLAIN, at, solved

RADIUS, SPEED = 1.5, 0.7


def film(t, z):
    return 1 + 0.5 * np.cos(t) + 0.1 * z * np.sin(t)


def viscosity(t, z):
    return np.exp(0.6 * np.sin(t) + 0.3 * z)


def pressure(t, z):
    return np.sin(t + 0.4) * np.cos(np.pi * z / 2) * (2 + z)


def source(t, z, d=1e-4):
    """div(F - G grad p) of the chosen pressure, by differences far finer than any grid."""

    def flux(t, z, dt, dz):
        slope = (pressure(t + dt, z + dz) - pressure(t - dt, z - dz)) / (2 * (RADIUS * dt + dz))
        couette = SPEED * RADIUS * film(t, z) / 2 if dt else 0.0
        return couette - film(t, z) ** 3 / (12 * viscosity(t, z)) * slope

    along = (flux(t + d, z, d, 0) - flux(t - d, z, d, 0)) / (2 * d * RADIUS)
    return along + (flux(t, z + d, 0, d) - flux(t, z - d, 0, d)) / (2 * d)


def test_a_manufactured_solution_with_varying_viscosity_is_second_order():
    patch = Patch(
        along=Axis((0.0, 2 * np.pi), 2.0, (Cluster(np.pi, 0.7, 2.0),)),
        across=Axis((-1.0, 1.0), 3.0, (Cluster(1.0, 0.4, 1.0),)),
        radius=RADIUS,
        speed=SPEED,
        surface=lambda t, z: film(t, z)[None],
        feeds=(),
        periodic=True,
    )
    errors = []
    for level in range(1, 4):
        mesh = Mesh(patch, GridHierarchy(patch).level(level))
        factors = viscosity(*mesh.centres) ** np.array([-1, -1, 0, 1])[:, None, None]
        oil = BackwardDifference(weight=0.0, history=-mesh.around_nodes(source(*mesh.centres)))
        found = (
            FilmEquation(mesh, Physics("none"))
            .solve(np.zeros(0), Conditions(1.0, viscosity_factors=factors), past=oil)
            .pressure
        )
        errors.append(np.abs(found - pressure(mesh.grid.along[:-1, None], mesh.grid.across)).max())
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(2, abs=0.05)


@pytest.mark.parametrize("kind", [{}, {"type": "two-groove", "pad_arc": "160 deg"}])
def test_the_gumbel_load_is_second_order(kind):
    """With grooves the zero crossing falls between the nodes."""
    result = solved(PLAIN, bearing=kind, operation=at(0.7), numerics={"tolerance": 2e-5})
    assert result.convergence.orders["load"] == pytest.approx(2, abs=0.05)


def test_set_grids_show_the_same_order():
    loads = [
        solved(PLAIN, operation=at(0.6), numerics={"grid": [4 * m, m]}).load for m in (16, 32, 64)
    ]
    assert np.log2((loads[1] - loads[0]) / (loads[2] - loads[1])) == pytest.approx(2, abs=0.05)
