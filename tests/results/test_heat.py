import math

import pytest

import reynolds as rn
from reynolds.closed_form import petroff
from tests.support import EXAMPLE, GROOVE, MODELS, ROUGH, TWO_GROOVE, changed, keywords, solved

HOUSING = {"area": "0.02 m^2", "heat_transfer_coefficient": 25.0, "ambient_temperature": "20 degC"}
OILED = changed(
    TWO_GROOVE, lubricant={"grade": "ISO VG 32"}, operation={"supply_temperature": 313.15}
)


@pytest.mark.parametrize("cavitation", MODELS)
def test_the_heat_balances(cavitation):
    model = {"cavitation": cavitation, "heat_to_oil": 0.85, "mixing": 0.6}
    result = solved(EXAMPLE.replace(ROUGH), model=model, housing=HOUSING)
    film = 303.15 + 0.6 * result.temperature_rise
    carried = 860 * 1760 * result.side_flow * result.temperature_rise + 0.5 * (film - 293.15)
    assert carried == pytest.approx(0.85 * result.power_loss, rel=1e-8)
    assert result.effective_temperature == pytest.approx(film)
    assert result.effective_viscosity == pytest.approx(0.015 * math.exp(-0.029 * (film - 303.15)))


def test_the_heated_answer_is_the_isothermal_one_at_its_viscosity():
    heated = rn.solve(OILED)
    same = solved(TWO_GROOVE, lubricant={"viscosity": heated.effective_viscosity})
    assert same.minimum_film == pytest.approx(heated.minimum_film, rel=2e-4)
    assert same.temperature_rise is same.effective_temperature is None


def test_a_supply_pressure_cools_by_its_flow():
    case = changed(
        OILED,
        bearing={"type": "plain", "pad_arc": None, "feeds": [GROOVE]},
        model={"cavitation": "elrod"},
    )
    low, high = (solved(case.replace(ROUGH), operation={"supply_pressure": p}) for p in (1e4, 4e5))
    assert high.temperature_rise < 0.7 * low.temperature_rise
    assert 860 * 2000 * high.inlet_flow * high.temperature_rise == pytest.approx(high.power_loss)


def test_oil_that_a_partial_arc_spills_counts_as_leaving():
    result = solved(OILED, bearing={"type": "partial"})
    assert 860 * 2000 * result.inlet_flow * result.temperature_rise == pytest.approx(
        result.power_loss, rel=1e-3
    )


def test_a_large_rise_converges_and_warns_of_the_laws_range():
    with pytest.warns(rn.ModelWarning, match="outside the range of its viscosity law"):
        result = solved(EXAMPLE, operation={"speed": "40000 rpm", "load": "100 N"})
    assert result.temperature_rise > 70
    assert result.convergence.iterations < 15


def test_without_load_only_a_housing_can_cool():
    with pytest.raises(rn.NoSolutionError, match=r"nothing cools the film.*\[housing\]"):
        solved(EXAMPLE, operation={"load": 0})
    result = solved(EXAMPLE, operation={"load": 0}, housing=HOUSING)
    power = petroff.power_loss(**keywords(EXAMPLE, result.effective_viscosity))
    assert 0.5 * (result.effective_temperature - 293.15) == pytest.approx(power, rel=1e-4)


@pytest.mark.parametrize(
    ("speed", "text"), [("48000 rpm", "turbulent"), ("9000 rpm", "Taylor vortices")]
)
def test_a_laminar_model_warns_when_the_flow_is_not(speed, text):
    with pytest.warns(rn.ModelWarning, match=text):
        solved(TWO_GROOVE, bearing={"radial_clearance": "300 um"}, operation={"speed": speed})


@pytest.mark.parametrize("share", [0.2, 0.35, 0.5, 0.8])
def test_a_starved_bearing_is_cooled_by_just_its_supply(share):
    flooded = changed(OILED, model={"cavitation": "elrod"}, operation={"load": 1500})
    supply = share * rn.solve(flooded).side_flow
    result = solved(flooded, operation={"supply_flow": supply})
    assert 860 * 2000 * supply * result.temperature_rise == pytest.approx(
        result.power_loss, rel=1e-3
    )
