"""What a result warns of."""

import math

import pytest

import reynolds as rn
from tests.support import CASES, EXAMPLE, TWO_GROOVE, solved


@pytest.mark.parametrize(
    ("change", "needs"),
    [
        ({"housing.thermal_expansion": 12e-6}, "conjugate"),
        ({"operation.shaft_temperature": "90 degC"}, "conjugate"),
        ({"housing.heat_transfer_coefficient": 50}, "housing.area"),
        ({"model.mixing": 0.5, "model.thermal": "adiabatic"}, "lumped"),
    ],
)
def test_an_input_that_the_model_does_not_read(change, needs):
    with pytest.warns(rn.ModelWarning, match=f"does not read {next(iter(change))}.*{needs}"):
        rn.solve(EXAMPLE.replace(change))


@pytest.mark.parametrize("path", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
def test_no_example_has_such_an_input(path):
    case = rn.read_case(path).replace({"numerics.tolerance": 0.05})
    assert not [text for text in rn.solve(case).warnings if "does not read" in text]


def test_a_pressure_that_would_thicken_the_oil():
    with pytest.warns(rn.ModelWarning, match="above 30 MPa"):
        solved(TWO_GROOVE, operation={"load": "60 kN"})


def test_a_turbulent_capillary():
    bearing = {
        "type": "hydrostatic-pad",
        "outer_diameter": 0.2,
        "recess_diameter": 0.1,
        "restrictor": {"kind": "capillary", "diameter": 1e-3, "length": 0.05},
    }
    operation = {"supply_pressure": 4e6, "load": 4e4}
    result = rn.solve(rn.Case(bearing=bearing, lubricant={"viscosity": 0.01}, operation=operation))
    number = 4 * 860 * result.side_flow / (math.pi * 1e-3 * 0.01)
    (warning,) = result.warnings
    assert float(warning.split("number ")[1].split(")")[0]) == pytest.approx(number, rel=1e-3)


def test_a_study_passes_its_results_warnings_on():
    with pytest.warns(rn.ModelWarning, match="does not read"):
        rn.compare(EXAMPLE.replace({"housing.thickness": 0.01}))


@pytest.mark.parametrize(
    ("name", "change", "text"),
    [
        ("tilting-pad", {"pad_mass": 1}, "not read without bearing.pivot_stiffness"),
        ("slider", {"step_fraction": 0.5}, "not read without bearing.step_height"),
        ("two-groove", {"whirl_frequency": 10}, "no pad tilts"),
        ("fillon", {"thickness": 0.06}, "differs from bearing.pad_thickness"),
        ("slider", {"supply_flow": "0.3 L/min"}, "only 0.3 L/min is supplied"),
    ],
)
def test_other_inputs_that_do_not_act_as_they_seem_to(name, change, text):
    with pytest.warns(rn.ModelWarning, match=text):
        rn.solve(rn.read_case(CASES / f"{name}.toml").replace(change))


def test_a_feed_that_cannot_lift_the_journal_at_rest_says_so():
    with pytest.raises(rn.NoSolutionError, match="at rest"):
        rn.solve(rn.read_case(CASES / "fed-groove.toml").replace({"speed": 0}))
