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
def test_the_end_of_a_key_is_enough(way):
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


def test_the_nearest_key_wins_and_a_longer_end_reaches_the_others():
    fed = rn.read_case(CASES / "fed-groove.toml")
    changed = fed.replace({"length": "45 mm", "feeds.1.length": "20 mm"})
    assert (changed.bearing.length, changed.bearing.feeds[0].length) == (0.045, 0.02)


def test_replace_leaves_the_callers_mapping_alone():
    oil = {"viscosity": 0.02}
    assert EXAMPLE.replace({"lubricant": oil, "lubricant.density": 900}).lubricant.density == 900
    assert oil == {"viscosity": 0.02}
