import math

import numpy as np
import pytest

from reynolds.case.build import build
from reynolds.solvers.refinement import coarse_equilibrium
from reynolds.solvers.starts import starting_point
from tests.support import EXAMPLE, GROOVE, MODELS, PLAIN, TWO_GROOVE, at, changed, solved

WAVY = {"shape": lambda angle, z: 8e-6 * np.sin(3 * angle) * (1 + 10 * z)}
VARIANTS = {
    "plain": PLAIN,
    "grooves": TWO_GROOVE,
    "tilted": changed(PLAIN, operation={"tilt_about_x": 6e-4, "tilt_about_y": -4e-4}),
    "fed": changed(PLAIN, bearing={"feeds": [GROOVE]}, operation={"supply_pressure": 2e5}),
    "shaped": changed(PLAIN, bearing=WAVY),
}


def stiffness_by_differences(result, step=4e-3):
    columns, c = [], result.case.bearing.radial_clearance
    for nudge in (step * c, 1j * step * c):
        forces = []
        for sign in (1, -1):
            place = complex(result.displacement_x, result.displacement_y) + sign * nudge
            there = solved(result.case, operation=at(abs(place) / c, np.angle(place * 1j)))
            forces.append(np.array([there.force_x, there.force_y]))
        columns.append((forces[1] - forces[0]) / (2 * step * c))
    return np.transpose(columns)


@pytest.mark.parametrize("cavitation", [*MODELS, "none"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_the_stiffness_is_the_central_difference_of_the_force(variant, cavitation):
    grid = {"grid": [160, 32]}
    result = solved(
        VARIANTS[variant], model={"cavitation": cavitation}, numerics=grid, operation=at(0.6, 0.7)
    )
    largest = np.abs(result.stiffness).max()
    np.testing.assert_allclose(
        result.stiffness, stiffness_by_differences(result), atol=3e-3 * largest
    )


@pytest.mark.parametrize(
    ("case", "model"),
    [(case, {"cavitation": name}) for case in (*VARIANTS.values(), EXAMPLE) for name in MODELS]
    + [
        (changed(VARIANTS["fed"], operation={"supply_flow": "0.8 L/min"}), {"cavitation": "elrod"}),
        (PLAIN, {"cavitation": "elrod", "cavitation_pressure": "-0.8 bar"}),
    ],
)
def test_the_jacobian_is_exact_for_the_discrete_equations(case, model):
    case = changed(case, model=model)
    built = build(case)
    state = coarse_equilibrium(built, starting_point(built), 1e-6)
    jacobian, u = state.jacobian(), state.unknowns
    rows = [k for k in range(len(u)) if k not in built.held]
    sizes = np.maximum(np.abs(u), 1e-5)
    for k in rows:
        step = 1e-6 * sizes[k] * np.eye(len(u))[k]
        ahead, behind = (
            np.array(state.followed_by(u + s).equations.residual) for s in (step, -step)
        )
        error = np.abs((ahead - behind) / 2e-6 - jacobian[:, k] * sizes[k])
        assert (error <= 1e-5 * np.abs(jacobian * sizes).max(axis=1))[rows].all()


@pytest.mark.parametrize("cavitation", [*MODELS, "none"])
def test_a_journal_that_whirls_at_half_speed_loses_its_force(cavitation):
    """The wedge and the squeeze then cancel, so C v equals the static force."""
    result = solved(PLAIN, model={"cavitation": cavitation})
    velocity = PLAIN.operation.speed / 2 * np.array([-result.displacement_y, result.displacement_x])
    assert result.damping @ velocity == pytest.approx([0, 5000], abs=10)


def test_the_critical_mass_is_where_the_eigenvalues_cross_the_axis():
    result = solved(TWO_GROOVE)

    def least_stable(mass):
        top = np.hstack((np.zeros((2, 2)), np.eye(2)))
        bottom = -np.hstack((result.stiffness, result.damping)) / mass
        return max(np.linalg.eigvals(np.vstack((top, bottom))), key=lambda root: root.real)

    assert (
        least_stable(0.99 * result.critical_mass).real
        < 0
        < least_stable(1.01 * result.critical_mass).real
    )
    whirl = abs(least_stable(result.critical_mass).imag)
    assert whirl / TWO_GROOVE.operation.speed == pytest.approx(result.whirl_ratio)


def test_light_load_whirls_at_half_speed_and_heavy_load_not_at_all():
    assert solved(PLAIN, operation=at(0.02)).whirl_ratio == pytest.approx(0.5, abs=2e-3)
    heavy = solved(PLAIN, operation=at(0.9))
    assert heavy.critical_mass is heavy.whirl_ratio is None
    assert math.isfinite(heavy.errors["damping"][1, 1])
