import math

import numpy as np
import pytest

import reynolds as rn
from tests.support import CASES, changed, solved

CASE = changed(
    rn.read_case(CASES / "design.toml"),
    model={"thermal": "isothermal"},
    surfaces={"boundary_friction": 0.12},
)
COARSE = {"numerics.grid": [48, 8]}
ROUGHNESS = math.hypot(0.5e-6, 1e-6)


@pytest.fixture(scope="module")
def curve():
    return rn.stribeck(CASE)


def test_it_has_one_minimum_and_that_is_the_bearing_modulus(curve):
    falling = np.diff(curve.friction_coefficient) < 0
    assert (falling[0], np.count_nonzero(np.diff(falling))) == (True, 1)
    lowest = curve.hersey_number[curve.friction_coefficient.argmin()]
    assert curve.bearing_modulus == pytest.approx(lowest, abs=curve.errors["bearing_modulus"])
    assert curve.modulus_ratio == pytest.approx(curve.running_hersey_number / curve.bearing_modulus)


def test_it_starts_at_the_boundary_friction(curve):
    assert curve.friction_coefficient[0] == pytest.approx(0.12, rel=0.01)


def test_it_joins_the_smooth_solution_where_the_film_is_ten_times_the_roughness(curve):
    speed = math.exp(np.interp(10, curve.film_ratio, np.log(curve.speed)))
    smooth = solved(CASE, operation={"speed": speed})
    rough = solved(CASE, operation={"speed": speed}, model={"mixed_lubrication": True})
    assert rough.minimum_film / ROUGHNESS == pytest.approx(10, rel=0.02)
    assert rough.friction_coefficient == pytest.approx(smooth.friction_coefficient, rel=0.01)


def test_at_lift_off_the_film_is_three_times_the_roughness(curve):
    result = solved(
        CASE, operation={"speed": curve.lift_off_speed}, model={"mixed_lubrication": True}
    )
    assert result.minimum_film == pytest.approx(3 * ROUGHNESS, rel=1e-3)


def test_the_two_lines_are_the_textbooks(curve):
    line = curve.hersey_number * 40e-3 / 60e-6
    assert curve.petroff == pytest.approx(2 * math.pi**2 * line)
    assert curve.mckee == pytest.approx(541.33e-10 * 320 * line * 1e6 + 0.002)


@pytest.mark.parametrize("fix", [{"bearing_roughness": "5 um"}, {"radial_clearance": "120 um"}])
def test_surfaces_too_rough_for_the_clearance_never_lift_off(fix):
    rough = CASE.replace(COARSE | {"bearing_roughness": "22 um"})
    with pytest.raises(rn.NoSolutionError, match=r"never 3 times.*polish.*widen the clearance"):
        rn.stribeck(rough)
    assert rn.stribeck(rough.replace(fix)).lift_off_speed > 0


def test_a_supply_that_takes_a_share_of_the_load_is_not_said_to_lift_the_journal():
    hole = {"kind": "hole", "angle": "270 deg", "diameter": "10 mm"}
    plain = CASE.replace(COARSE | {"bearing.type": "plain", "pad_arc": None, "feeds": [hole]})
    with pytest.raises(rn.NoSolutionError, match=r"carry only 9\d %.*remove operation.supply_pr"):
        rn.stribeck(plain.replace({"supply_pressure": "5 bar"}))
    assert rn.stribeck(plain).contact_share[0] >= 0.99


@pytest.mark.parametrize(
    ("slip", "key", "value"),
    [
        ({}, "operation.speed", 300.0),
        ({"thermal": "lumped"}, "operation.load", 5e3),
        ({"operation.load": None}, "operation.eccentricity_ratio", 0.5),
    ],
)
def test_a_refusal_names_the_key_that_mends_it(slip, key, value):
    with pytest.raises(rn.InputError, match=f"{key}: "):
        rn.stribeck(CASE.replace(COARSE | slip | {key: 0}))
    assert rn.stribeck(CASE.replace(COARSE | slip | {key: value})).modulus_ratio > 1


def test_a_thrust_bearing_is_refused():
    with pytest.raises(rn.InputError, match="journal bearing"):
        rn.stribeck(rn.read_case(CASES / "thrust.toml"))
