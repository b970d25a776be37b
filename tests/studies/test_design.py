import numpy as np
import pytest

import reynolds as rn
from tests.support import CASES

CASE = rn.read_case(CASES / "design.toml")
BOUNDS = {"bearing.length": (0.02, 0.08), "bearing.radial_clearance": (30e-6, 120e-6)}


def fails_none(result):
    return all(check.passed for check in result.checks.values())


@pytest.fixture(scope="module")
def dense():
    """The points that pass all but the checks that solve again."""
    axes = {key: np.linspace(*ends, 17) for key, ends in BOUNDS.items()}
    table = rn.sweep(CASE.replace({"limits.skip": ["peak_temperature", "whirl"]}), axes, workers=1)
    results = (table.result_at(*index) for index in np.ndindex(table.shape))
    return [result for result in results if fails_none(result)]


@pytest.mark.parametrize(("objective", "sense"), [("power_loss", 1), ("minimum_film", -1)])
@pytest.mark.slow
def test_the_design_is_no_worse_than_a_dense_sweep_and_passes_alone(dense, objective, sense):
    found = rn.design(CASE, BOUNDS, objective=objective)
    alone = rn.solve(CASE.replace(found.inputs))
    assert fails_none(alone)
    better = [
        each for each in dense if sense * (each.values[objective] - alone.values[objective]) < 0
    ]
    assert len(better) < len(dense)
    assert not any(
        fails_none(rn.solve(each.case.replace({"limits.skip": None}))) for each in better
    )
    assert found.binding or found.at_bounds
    assert all(alone.checks[name].margin < 0.005 for name in found.binding)


def test_a_choice_takes_the_thinnest_oil_that_passes():
    grades = [f"ISO VG {grade}" for grade in (2, 22, 32, 68)]
    found = rn.design(CASE, {"grade": grades})
    assert dict(found.inputs) == {"lubricant.grade": "ISO VG 22"}


def test_an_input_at_its_bound_is_named():
    found = rn.design(CASE, {"bearing.length": "50..60 mm"})
    assert (found.at_bounds, found.binding) == (("bearing.length",), ())
    assert found.inputs["bearing.length"] == pytest.approx(0.05)


def test_where_no_design_exists_the_nearest_and_its_faults_are_given():
    with pytest.raises(rn.NoSolutionError, match=r"(?s)length = 12 mm.*Mean pressure is 5.208 MPa"):
        rn.design(
            CASE.replace({"limits.skip": "peak_temperature"}), {"bearing.length": "8 mm..12 mm"}
        )


def test_the_worst_corners_are_those_that_an_engineer_expects():
    tolerances = {
        "bearing.diametral_clearance": "±20 um",
        "lubricant.grade": "10 %",
        "supply_temperature": "9 degF",
    }
    corners = rn.design(CASE, tolerances=tolerances).corners
    assert list(corners["peak_temperature"].inputs.values()) == pytest.approx([100e-6, 1.1, 323.15])
    assert list(corners["peak_pressure"].inputs.values()) == pytest.approx([140e-6, 0.9, 323.15])
    alone = rn.solve(CASE.replace(corners["peak_temperature"].inputs))
    assert corners["peak_temperature"].check == alone.checks["peak_temperature"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "nothing to design"),
        ({"vary": {"bearing.lenght": (0.02, 0.03)}}, "Did you mean"),
        ({"vary": BOUNDS, "objective": "cost"}, "objective: "),
        ({"tolerances": {"supply_temperature": "5 %"}}, "5 K"),
        ({"tolerances": {"radial_clearance": "70 um"}}, "too wide"),
        ({"tolerances": {"supply_flow": "5 %"}}, "no value in the case"),
    ],
)
def test_bad_requests_are_refused(arguments, message):
    with pytest.raises(rn.InputError, match=message):
        rn.design(CASE, **arguments)


def test_the_ranges_are_those_of_the_corners_solved_alone():
    found = rn.design(CASE, tolerances={"supply_temperature": "5 K"})
    nominal = CASE.operation.supply_temperature
    hot, cold = (rn.solve(CASE.replace({"supply_temperature": nominal + k})) for k in (5, -5))
    assert found.ranges["minimum_film"] == (hot.minimum_film, cold.minimum_film)
