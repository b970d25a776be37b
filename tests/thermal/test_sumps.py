"""Self-contained bearings, and the oil that the others need."""

import pytest

import reynolds as rn
from reynolds.results.cures import cures
from tests.support import CASES, changed, solved

PEDESTAL = rn.read_case(CASES / "pedestal.toml")
LUMPED = changed(PEDESTAL, model={"thermal": "lumped", "cavitation": "gumbel"})
AIR = 313.15


@pytest.mark.parametrize("thermal", ["lumped", "adiabatic", "conjugate"])
def test_the_housing_gives_all_the_heat_to_the_air(thermal):
    result = solved(PEDESTAL, model={"thermal": thermal}, housing={"heat_transfer_coefficient": 25})
    lost = 25 * 0.9 * (result.sump_temperature - AIR)
    assert lost == pytest.approx(result.power_loss, rel=2e-3)
    assert result.peak_temperature > result.sump_temperature


def test_a_cooler_takes_its_share():
    cooler = {"cooler_conductance": 60, "coolant_temperature": 298, "heat_transfer_coefficient": 20}
    result = solved(LUMPED, housing=cooler)
    sump = result.sump_temperature
    assert 20 * 0.9 * (sump - AIR) + 60 * (sump - 298) == pytest.approx(result.power_loss, rel=1e-3)


def test_a_sump_is_an_outside_supply_at_its_own_temperature():
    result = rn.solve(LUMPED)
    supply = {"supply": "external", "supply_temperature": result.sump_temperature}
    fed = rn.solve(LUMPED.replace({"housing": None, **supply}))
    assert fed.minimum_film == pytest.approx(result.minimum_film, rel=2e-3)


def test_the_required_flow_carries_the_heat_that_the_oil_is_said_to():
    supply = {"supply": "external", "supply_temperature": AIR}
    result = rn.solve(LUMPED.replace({"housing": None, **supply}))
    carried = 860 * 2000 * result.required_flow * result.temperature_rise
    assert carried == pytest.approx(result.power_loss, rel=2e-3)
    assert result.sump_temperature is None


def test_with_no_flow_the_housing_alone_cools_and_nothing_starves():
    case = rn.Case(
        bearing={"type": "plain", "diameter": 0.08, "length": 0.06, "radial_clearance": 60e-6},
        lubricant={"grade": "ISO VG 68"},
        operation={"speed": "1480 rpm", "load": 6e3, "supply_temperature": 303, "supply_flow": 0},
        housing={"area": 0.3, "heat_transfer_coefficient": 20, "ambient_temperature": 303},
    )
    result = rn.solve(case)
    assert 6 * (result.effective_temperature - 303) == pytest.approx(result.power_loss, rel=1e-3)
    assert not any("starv" in text for text in result.warnings)


def test_a_sump_whose_ring_lifts_nothing_is_not_flooded_in_silence():
    case = changed(PEDESTAL, operation={"supply_flow": 0}, numerics={"tolerance": 0.05})
    assert any("taken to flood the film" in text for text in rn.solve(case).warnings)


def test_each_remedy_for_a_hot_sump_cools_it():
    case = changed(PEDESTAL, limits={"peak_temperature": "60 degC"}, numerics={"tolerance": 0.05})
    result = rn.solve(case)
    check = result.checks["peak_temperature"]
    remedies = list(cures(check, case, result.values))
    assert any("housing" in remedy.words for remedy in remedies)
    for remedy in remedies:
        assert rn.solve(case.replace(remedy.changes)).checks[check.name].value < check.value


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"operation.supply_temperature": 320}, "supply_temperature"),
        ({"housing.area": None}, "housing.area"),
        ({"housing.cooler_conductance": 50}, "coolant_temperature"),
        ({"model.thermal": "isothermal"}, "must find the sump"),
    ],
)
def test_a_sump_that_makes_no_sense_is_refused(changes, message):
    with pytest.raises(rn.InputError, match=message):
        PEDESTAL.replace(changes)
