"""A hint names what was meant or nothing, and following it mends the input."""

import re

import numpy as np
import pytest

import reynolds as rn
from tests.support import EXAMPLE

REYN = 6894.757
TEXTBOOK = """
[bearing]
type = "plain"
diameter = "Ø2.5 in"
length = "2.5 in"
diametral_clearance = "1.5 ‰"
[lubricant]
viscosity = "3.3 × 10^-6 reyn"
density = "0.9 gm/cc"
[operation]
speed = "850 rpm"
load = "1500 lb"
supply_temperature = "140 oF"
"""


def refusal(changes, case=EXAMPLE):
    with pytest.raises(rn.InputError) as raised:
        case.replace(changes)
    return str(raised.value)


def value_of(case, path):
    table, key = path.split(".")
    return case.to_dict()[table][key]


def test_a_textbook_problem_is_read_as_it_is_printed(tmp_path):
    (tmp_path / "case.toml").write_text(TEXTBOOK, "utf-8")
    case = rn.read_case(tmp_path / "case.toml")
    assert (case.bearing.diameter, case.bearing.diametral_clearance) == (0.0635, 95.25e-6)
    assert case.lubricant.viscosity == pytest.approx(3.3e-6 * REYN)
    assert (case.lubricant.density, case.operation.supply_temperature) == (900, 333.15)


@pytest.mark.parametrize("ratio", ["1.5 ‰", "0.15 %", "1.5 um/mm", "0.0015 in/in"])
def test_a_relative_clearance_is_the_same_under_either_key(ratio):
    assert EXAMPLE.replace({"radial_clearance": ratio}).bearing.radial_clearance == 30e-6
    assert EXAMPLE.replace({"diametral_clearance": ratio}).bearing.diametral_clearance == 60e-6


def test_a_relative_clearance_is_swept_at_one_diameter():
    table = rn.sweep(EXAMPLE, {"radial_clearance": "1..2 ‰:2"}, workers=1)
    assert table["radial_clearance"].tolist() == [20e-6, 40e-6]
    with pytest.raises(rn.InputError, match="needs one diameter"):
        rn.sweep(EXAMPLE, {"radial_clearance": "1;2 ‰", "diameter": "Ø40;Ø50 mm"})
    assert "at most 5 %" in refusal({"radial_clearance": "15 %"})
    assert "clearance" not in refusal({"radial_clearance": "1 ‰", "diameter": "40 N"})


@pytest.mark.parametrize("key", ["length", "radial_clearance"])
def test_only_a_diameter_may_be_marked_as_one(key):
    assert "marked as a diameter" in refusal({key: "Ø0.04 mm"})


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("lubricant.viscosity", "3.3 reyn", 3.3e-6 * REYN),
        ("lubricant.viscosity", "15 MPa.s", 0.015),
        ("lubricant.density", "0.9 kg/m3", 900),
        ("lubricant.specific_heat", "1.9 J/kgK", 1900),
        ("bearing.radial_clearance", "1.5 in", 38.1e-6),
        ("bearing.radial_clearance", "0.5 in", 12.7e-6),
        ("bearing.radial_clearance", "20 mm", 20e-6),
        ("bearing.diameter", 40, 0.04),
        ("operation.supply_temperature", "40 K", 313.15),
        ("operation.load_direction", 90, np.pi / 2),
    ],
)
def test_a_hint_at_a_unit_gives_the_value_that_was_meant(key, typed, meant):
    hint = re.search(r'Did you mean "(.*?)"', refusal({key: typed}))[1]
    assert value_of(EXAMPLE.replace({key: hint}), key) == pytest.approx(meant)


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("operation.supply_temperature", "300 degR"),
        ("operation.supply_temperature", "140 Reaumur"),
        ("operation.supply_pressure", "2 GPa"),
        ("operation.load", "600 stone-ish"),
        ("lubricant.density", "53 lb/in3"),
        ("bearing.radial_clearance", "100 mil"),
        ("bearing.radial_clearance", "3000 um"),
    ],
)
def test_no_hint_puts_the_number_with_an_unrelated_unit(key, typed):
    assert not re.search(r'"[\d.]+ ', refusal({key: typed}))


@pytest.mark.parametrize(
    "key",
    [
        "lubricant.kinematic_viscosity_50",
        "lubricant.dynamic_viscosity",
        "lubricant.supply_temperature",
        "kinematic_viscosity_50",
        "tilt_about_z",
        "maximum_film",
        "operation.tilt_about_z",
        "operation.maximum_film",
        "operation.eccentricity",
        "operation.sump_temperature",
        "limits.mean_temperature",
        "bearing.axial_clearance",
    ],
)
def test_no_hint_names_a_key_of_another_quantity(key):
    assert "Did you mean" not in refusal({key: 1})


@pytest.mark.parametrize(
    "typed",
    ["bearing.lenght", "bearing.Lenth", "lenght", "bearign.length", "bearing.ength"],
)
def test_a_misspelt_key_is_mended_by_its_hint(typed):
    hint = re.search(r'Did you mean "(.*?)"', refusal({typed: "12 mm"}))[1]
    assert EXAMPLE.replace({hint: "12 mm"}).bearing.length == 0.012


@pytest.mark.parametrize(
    ("key", "kelvin"),
    [
        ("lubricant.kinematic_viscosity_50", 323.15),
        ("kinematic_viscosity_50", 323.15),
        ("Viscosity at 100 °F", (100 + 459.67) / 1.8),
    ],
)
def test_a_viscosity_at_another_temperature_is_told_its_keys(key, kelvin):
    message = refusal({key: "20 cSt"})
    at = re.search(r'give it as viscosity.*reference_temperature = "(.*?)"', message)[1]
    oil = rn.Lubricant(viscosity="20 cSt", reference_temperature=at)
    assert oil.reference_temperature == pytest.approx(kelvin)
    assert oil.viscosity_at(kelvin) == pytest.approx(20e-6 * 860)


@pytest.mark.parametrize(
    "key", ["viscosity_factor [%]", "lubricant.viscosity_factor %", "load_direction (°)"]
)
def test_a_unit_in_a_key_is_never_dropped(key):
    assert re.search("a unit such as [%°] goes in its value", refusal({key: 9}))
    with pytest.raises(rn.InputError, match="goes in its value"):
        rn.sweep(EXAMPLE, {key: [9]})


@pytest.mark.parametrize("wrap", [np.array, np.float32, lambda x: np.array(x, np.float16)])
def test_numpy_scalars_are_numbers(wrap):
    case = EXAMPLE.replace({"load": wrap(512.0), "radial_clearance": np.array("30 um")})
    assert (case.operation.load, type(case.operation.load)) == (512, float)
    assert case.bearing.radial_clearance == 30e-6
    assert EXAMPLE.replace({"cavitation": np.array("none")}).model.cavitation == "none"
