"""Short keys mean the same wherever an input is named."""

import pytest

import reynolds as rn
from tests.support import CASES, EXAMPLE

WAYS = {
    "replace": lambda key, value: EXAMPLE.replace({key: value}),
    "sweep": lambda key, value: rn.sweep(EXAMPLE, {key: [value]}).case_at(0),
    "points": lambda key, value: rn.sweep(EXAMPLE, points=[{key: value}]).case_at(0),
}


@pytest.mark.parametrize("way", WAYS)
def test_the_first_table_may_be_left_out(way):
    assert WAYS[way]("Load", "900 N").operation.load == 900


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("key", "hint"),
    [
        ("temperature", "operation.supply_temperature"),
        ("peak_pressure", "limits.peak_pressure"),
        ("clearance", 'radial_clearance" or "bearing.diametral_clearance'),
        ("thermal_conductivity", "could be lubricant.thermal_conductivity or housing"),
    ],
)
def test_a_key_in_doubt_is_refused_with_what_it_might_mean(way, key, hint):
    with pytest.raises(rn.InputError, match=hint):
        WAYS[way](key, 350.0)


def test_no_more_than_the_first_table_may_be_left_out():
    fed = rn.read_case(CASES / "fed-groove.toml")
    changed = fed.replace({"length": "45 mm", "feeds.1.length": "20 mm"})
    assert (changed.bearing.length, changed.bearing.feeds[0].length) == (0.045, 0.02)
    assert fed.replace({"feeds": None, "supply_pressure": 0}).bearing.feeds == ()
    with pytest.raises(rn.InputError, match="diameter: is not a key here"):
        rn.read_case(CASES / "hydrostatic-pad.toml").replace({"diameter": 0.16})


def test_a_new_type_brings_its_own_keys():
    changes = {"type": "elliptical", "pad_arc": "160 deg", "preload": 0.5}
    assert EXAMPLE.replace(changes).bearing.preload == 0.5


def test_replace_leaves_the_callers_mapping_alone():
    oil = {"viscosity": 0.02}
    assert EXAMPLE.replace({"lubricant": oil, "lubricant.density": 900}).lubricant.density == 900
    assert oil == {"viscosity": 0.02}
