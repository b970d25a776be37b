import pickle

import pytest

import reynolds as rn
from tests.support import CASES, EXAMPLE, GROOVE, changed

TEXT = (
    (CASES / "short-bearing.toml").read_text().replace("20 um", "20 µm").replace("30 degC", "30 °C")
)


def read(tmp_path, content):
    path = tmp_path / "case.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return rn.read_case(path)


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("[bearing]", "[ Bearing ]").replace("radial_clearance", "Radial Clearance"),
        TEXT.replace("speed", "SPEED").replace('"plain"', '" Plain "').replace("\n", "  \n\n"),
        TEXT.replace('"40 mm"', "“40 mm”").replace(" = ", "\u00a0=\u00a0"),
    ],
)
def test_files_as_people_save_them(tmp_path, content):
    assert read(tmp_path, content) == EXAMPLE


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ('"40 mm"', "40", 'bearing.diameter: 40 has no unit; write for example "40 mm"'),
        ('"40 mm"', "40 mm", 'line 5: diameter: this is not TOML; write diameter = "40 mm"'),
        ('"40 mm"', '"-40 mm"', "bearing.diameter: -40 mm is out of range"),
        ('"40 mm"', "nan", "bearing.diameter: nan is not a finite number"),
        ('"40 mm"', "inf", "bearing.diameter: inf is not a finite number"),
        ("diameter", "diamter", 'bearing.diamter: is not a key here. Did you mean "diameter"?'),
        ("radial_clearance", "clearance", "write radial_clearance or diametral_clearance"),
        ("20 µm", "20 mm", 'no thin film in a bearing of 40 mm. Did you mean "20 um"?'),
        ("15 mPa.s", "15 MPa.s", 'Did you mean "15 mPa.s"?'),
        ('supply_temperature = "30 °C"', 'supply_temperature = "40 K"', 'Did you mean "40 degC"?'),
        ('supply_temperature = "30 °C"', "", "operation.supply_temperature: is missing"),
        ('"600 N"', '"1,500 N"', "ambiguous"),
        ('load = "600 N"', "", "operation.load: is missing; give it, or eccentricity_ratio"),
        ('load = "600 N"', "attitude_angle = '30 deg'", "operation.load: is missing"),
        ('load = "600 N"', 'load = "6 N"\neccentricity_ratio = 0.5', "given as well as load"),
        ('load = "600 N"', 'load = "6 N"\nload = "7 N"', "given a second time"),
        ('load = "600 N"', 'load = "6 N"\nLoad = "7 N"', "given twice"),
        ("speed", "sliding_speed = '1 m/s'\nspeed", 'means nothing for type "plain"'),
        ('"plain"', '"plane"', 'bearing.type: "plane" is not known. Did you mean "plain"?'),
        ("[operation]", "[operaton]", 'Did you mean "operation"?'),
        ("[operation]", "[numerics]\ngrid = [16000, 2000]\n[operation]", "past the limit"),
    ],
)
def test_a_mistake_is_named_with_its_file_key_and_fix(tmp_path, old, new, advice):
    with pytest.raises(rn.InputError) as refusal:
        read(tmp_path, TEXT.replace(old, new))
    assert "case.toml" in str(refusal.value)
    assert advice in str(refusal.value)


def test_all_mistakes_are_listed_at_once(tmp_path):
    text = TEXT.replace('"40 mm"', "40").replace("length", "lenght").replace("2000 rpm", "2000 mm")
    with pytest.raises(rn.InputError) as refusal:
        read(tmp_path, text.replace("mPa.s", "MPa.s"))
    keys = [mistake.split(":")[0] for mistake in refusal.value.mistakes]
    assert keys == ["bearing.lenght", "bearing.diameter", "lubricant.viscosity", "operation.speed"]


@pytest.mark.parametrize(
    ("content", "advice"),
    [(b"", "holds no case"), (b"\x89PNG\x00\x00\x01abcdefgh", "not a text file")],
)
def test_a_file_that_is_no_case_is_refused(tmp_path, content, advice):
    with pytest.raises(rn.InputError, match=advice):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("lubricant.grade", "iso vg32", "ISO VG 32"),
        ("lubricant.grade", "VG-32", "ISO VG 32"),
        ("model.cavitation", "Gümbel", "gumbel"),
        ("model.cavitation", "half-sommerfeld", "gumbel"),
        ("model.cavitation", "Reynolds", "swift-stieber"),
        ("model.cavitation", "JFO", "elrod"),
    ],
)
def test_names_in_other_spellings(key, typed, meant):
    table, name = key.split(".")
    assert EXAMPLE.replace({key: typed}).to_dict()[table][name] == meant


def test_replace_changes_a_copy_and_displaces_rivals():
    other = EXAMPLE.replace({"bearing.diametral_clearance": "60 um", "Operation.Load": 900})
    assert (other.bearing.radial_clearance, other.operation.load) == (None, 900)
    assert EXAMPLE.operation.load == 600
    fed = changed(EXAMPLE, bearing={"feeds": [GROOVE | {"length": "5 mm"}]})
    assert fed.replace({"bearing.feeds.1.length": "7 mm"}).bearing.feeds[0].length == 0.007
    with pytest.raises(rn.InputError, match='Did you mean "load"'):
        EXAMPLE.replace({"operation.lod": None})


def test_a_case_built_in_python_is_checked_frozen_and_pickles():
    with pytest.raises(rn.InputError, match="diameter"):
        rn.PlainBearing(diameter=-1, length=0.01, radial_clearance=2e-5)
    bearing = rn.PlainBearing(diameter="40 mm", length=0.01, radial_clearance="20 um")
    case = rn.Case(
        title=EXAMPLE.title,
        bearing=bearing,
        lubricant=EXAMPLE.lubricant,
        operation=EXAMPLE.operation,
    )
    assert pickle.loads(pickle.dumps(case)) == EXAMPLE
    assert hash(case) == hash(EXAMPLE)
    assert "diameter=0.04" in repr(case)
    with pytest.raises(AttributeError, match=r"cannot be changed.*replace"):
        case.bearing.length = 1.0


def test_writing_never_replaces_a_file_by_surprise(tmp_path):
    rn.write_case(EXAMPLE, tmp_path / "a.toml")
    with pytest.raises(rn.InputError, match="exists already"):
        rn.write_case(EXAMPLE.replace({"title": "other"}), tmp_path / "a.toml")
    assert rn.read_case(tmp_path / "a.toml") == EXAMPLE
