import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

import reynolds as rn
from reynolds.film.roughness import Roughness, shear_stress_factor
from tests.support import CASES, EXAMPLE, PLAIN, TWO_GROOVE, at, changed, solved
from validation.robustness import reported_heat_imbalance

UNIT = Roughness(size=1.0, bias=0.0, contact_stiffness=1.0, friction=0.1)
ROUGH = {
    "surfaces": {"shaft_roughness": 0.6e-6, "bearing_roughness": 0.8e-6},
    "model": {"mixed_lubrication": True},
}


@pytest.mark.parametrize("ratio", [-3.3, 0.0, 0.77, 2.5, 5.1])
def test_contact_and_mean_gap_are_moments_of_the_normal_distribution(ratio):
    def moment(power):
        return quad(lambda s: (s - ratio) ** power * norm.pdf(s), ratio, 12, epsabs=1e-16)[0]

    pressure, slope = UNIT.contact(ratio + UNIT.allowance)
    assert (pressure, slope) == pytest.approx((moment(2.5), -2.5 * moment(1.5)), rel=1e-4)
    assert UNIT.gap(ratio + UNIT.allowance) == pytest.approx(moment(1) + ratio, rel=1e-6)


@pytest.mark.parametrize("ratio", [0.5, 2.0, 3.5, 14.9, 15.1, 300.0])
def test_the_shear_factor_is_the_mean_of_the_inverse_film(ratio):
    def weighted(y):
        return 35 / 96 * (1 - (y / 3) ** 2) ** 3 * ratio / (ratio + y)

    exact = quad(weighted, max(-3, 0.01 - ratio), 3)[0]
    # The closed form leaves out terms of the order of the cut-off, a hundredth.
    assert shear_stress_factor(np.array(ratio)) == pytest.approx(
        exact, rel=5e-3 if ratio < 3 else 1e-7
    )


def test_the_stiffness_of_a_touching_journal_is_the_slope_of_its_force():
    case = changed(TWO_GROOVE, **ROUGH, numerics={"grid": [256, 24]})
    case = changed(case, operation={"speed": 3.0}, model={"cavitation": "gumbel"})
    near, middle, far = (solved(case, operation=at(0.993 + d, 0.0)) for d in (2e-5, 0, -2e-5))
    assert 0.2 < middle.contact_load / middle.load < 0.9
    slope = (near.force_y - far.force_y) / (4e-5 * 100e-6)
    assert middle.stiffness[1, 1] == pytest.approx(slope, rel=0.01)


def test_a_flat_land_at_rest_nearly_carries_what_greenwood_and_tripp_say():
    pad = {
        "type": "slider",
        "length": 0.05,
        "width": 0.02,
        "step_height": 3e-5,
        "step_fraction": 0.6,
    }
    operation = {"sliding_speed": 1e-7, "minimum_film": 1e-6 * (norm.cdf(1) + norm.pdf(1))}
    result = rn.solve(
        rn.Case(bearing=pad, lubricant={"viscosity": 0.01}, operation=operation, **ROUGH)
    )
    pressure = 1.2e-3 * 45e9 * quad(lambda s: (s - 1) ** 2.5 * norm.pdf(s), 1, math.inf)[0]
    assert result.load == pytest.approx(pressure * 0.4 * 0.05 * 0.02, rel=1e-3)
    assert result.friction_coefficient == pytest.approx(0.1, rel=1e-3)


@pytest.mark.parametrize("name", ["tilting-pad", "thrust", "elliptical", "offset-halves"])
@pytest.mark.parametrize("slower", [1e-3, 1e-6])
def test_other_bearings_settle_onto_their_asperities(name, slower):
    case = changed(rn.read_case(CASES / f"{name}.toml"), **ROUGH)
    result = solved(
        case, operation={"speed": slower * case.operation.speed}, model={"thermal": "isothermal"}
    )
    assert result.contact_load / result.load == pytest.approx(1, abs=600 * slower + 0.002)


def test_the_heat_of_rubbing_goes_into_a_temperature_field():
    result = solved(
        changed(EXAMPLE, **ROUGH),
        operation={"speed": "300 rpm"},
        model={"thermal": "conjugate"},
        numerics={"grid": [64, 12]},
    )
    assert result.contact_load > 0.02 * result.load
    assert reported_heat_imbalance(result) < 1e-3


@pytest.mark.parametrize("rpm", [10, 100, 300, 600, 1000])
def test_rubbing_heats_the_oil_by_the_lumped_balance_even_where_that_runs_away(rpm):
    result = solved(changed(EXAMPLE, **ROUGH), operation={"speed": f"{rpm} rpm"})
    carried = 860 * 1760 * result.side_flow * result.temperature_rise
    assert carried == pytest.approx(result.power_loss, rel=1e-3)


def test_mixed_lubrication_needs_the_roughness():
    with pytest.raises(rn.InputError, match="shaft_roughness: is missing"):
        changed(EXAMPLE, model={"mixed_lubrication": True})


@pytest.mark.parametrize("ratio", [3.0, 1.0, 0.6])
def test_in_a_whirl_at_half_speed_the_squeeze_cancels_the_wedge(ratio):
    """With equal roughness and no rupture, so the damping force is the steady film's."""
    size, clearance = 5e-6, PLAIN.bearing.radial_clearance
    result = solved(
        PLAIN,
        operation=at(1 - ratio * size / clearance, 0.0),
        surfaces=dict.fromkeys(("shaft_roughness", "bearing_roughness"), size / 2**0.5),
        model={"mixed_lubrication": True, "cavitation": "none"},
    )
    velocity = -result.displacement_y * PLAIN.operation.speed / 2  # along +x
    assert result.damping[0, 0] * velocity == pytest.approx(result.force_x, rel=1e-3)
