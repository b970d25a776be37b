"""--set goes in before a file is checked, so the advice to use it works."""

import json
import re

import pytest

OVERPOSED = """
[bearing]
type = "plain"
diameter = "100 mm"
length = "50 mm"
radial_clearance = "100 um"
[lubricant]
viscosity = "20 mPa.s"
[numerics]
grid = [32, 8]
[operation]
speed = "3000 rpm"
load = "5 kN"
eccentricity_ratio = 0.483
"""
POSED = OVERPOSED.replace("eccentricity_ratio = 0.483", "")


@pytest.fixture
def solved(run, tmp_path):
    """The case that `solve` makes of a text and settings."""

    def call(text, *settings):
        (tmp_path / "in.toml").write_text(text, "utf-8")
        status, out, err = run("solve", "in.toml", "--json", *(f"--set={s}" for s in settings))
        assert status == 0, err
        return json.loads(out)["case"]

    return call


def advised(err):
    """Each set of flags that a message offers."""
    return [way.split() for way in re.search(r"command line: (.*)\)", err)[1].split(", or ")]


@pytest.mark.parametrize(
    "text",
    [OVERPOSED, OVERPOSED + 'attitude_angle = "50 deg"', POSED + 'attitude_angle = "50 deg"'],
    ids=["ratio", "position", "angle"],
)
def test_each_advice_on_load_and_position_works(run, tmp_path, text):
    (tmp_path / "in.toml").write_text(text)
    status, _, err = run("solve", "in.toml")
    assert status == 2
    assert {run("solve", "in.toml", *flags)[0] for flags in advised(err)} == {0}


@pytest.mark.parametrize(
    ("table", "flags"),
    [
        ("", ["--vary", "eccentricity_ratio=0.3;0.5"]),
        ("", ["--points", "p.csv"]),
        ("[sweep]\neccentricity_ratio = [0.3, 0.5]", []),
    ],
)
def test_the_advice_works_beside_what_is_varied(run, tmp_path, table, flags):
    (tmp_path / "in.toml").write_text(POSED + table)
    (tmp_path / "p.csv").write_text("eccentricity_ratio\n0.3\n0.5\n")
    arguments = ("sweep", "in.toml", "--workers", "1", *flags)
    assert run(*arguments, *advised(run(*arguments)[2])[0])[0] == 0


@pytest.mark.parametrize(
    ("old", "new", "settings"),
    [
        ("diameter", "Diamter", ["diamter=none", "diameter=100 mm"]),
        ('speed = "3000 rpm"', "", ["speed=50 Hz"]),
        ('"plain"', '"plane"', ["type=plain"]),
        ('"plain"', '"multilobe"\noffset = 0.5', ["type=plain"]),
        ('"plain"', '"plain"\nshape = "lost.csv"', ["shape=none"]),
        ('[lubricant]\nviscosity = "20 mPa.s"', "", ["viscosity=20 cP"]),
        ('[lubricant]\nviscosity = "20 mPa.s"', '[Lubricant]\nGRADE = "?"', ["viscosity=20 cP"]),
        ("[numerics]", "[oil]\nname = 1\n[numerics]", ["oil=none"]),
        ("[numerics]", '[model]\nthermal = "lumped"\n[numerics]', ["thermal=none"]),
        ("[numerics]", "[numerics]", ["thermal=none", "model.thermal=None"]),
    ],
)
def test_a_setting_mends_a_file(solved, old, new, settings):
    assert solved(POSED.replace(old, new), *settings) == solved(POSED)


def test_none_is_a_name_where_it_is_a_choice(solved):
    assert solved(POSED, "cavitation=none")["model"]["cavitation"] == "none"


def test_what_is_relative_follows_a_setting(solved):
    text = POSED.replace("100 um", "2 ‰").replace("20 mPa.s", "20 cSt")
    case = solved(text, "diameter=Ø80 mm", "density=900 kg/m3")
    assert (case["bearing"]["radial_clearance"], case["lubricant"]["viscosity"]) == (80e-6, 0.018)


def test_a_setting_mends_the_case_of_a_shafts_support(run, tmp_path):
    (tmp_path / "case.toml").write_text(OVERPOSED.replace('"50 mm"', "50"))
    (tmp_path / "in.toml").write_text(
        'segments = [{length = "1 m", diameter = "100 mm"}]\noperation = {speed = "900 rpm"}\n'
        'supports = [{position = "0 m", case = "case.toml"}, {position = "1 m"}]\n'
        'loads = [{position = "0.5 m", force_y = "-2 kN"}]'
    )
    status, _, err = run("shaft", "in.toml")
    assert (status, "supports.1.bearing.length" in err, "case.toml" in err) == (2, True, True)
    assert run("shaft", "in.toml", "--set", "supports.1.bearing.length=50 mm")[0] == 0
