"""Whatever a shaft's check proposes is followed here, and must work."""

import re

import pytest

from reynolds.shaft import solve
from tests.shaft.examples import (
    FILM,
    GEAR,
    PADS,
    PULLEY,
    beam,
    bearings,
    notched,
    out_of_line,
    rotor,
    tilted,
    twisted,
)

pytestmark = pytest.mark.slow

GOODMAN = {"strength": {"method": "goodman"}}
SPANS, DISCS, SHORTER = "shorten the spans", "lighten the discs", "shorten the bearings"
# A shaft, its failed check, and for each piece of advice but the diameters, how to follow it.
FAILURES = {
    "notch": (
        notched,
        GOODMAN,
        "strength",
        {SPANS: {"span": 0.9}, "ease the notches": {"factor": 2}},
    ),
    "unseen notch": (notched, {}, "strength", {SPANS: {"span": 0.9}}),
    "own weight": (
        beam,
        {"span": 3, "limits": {"deflection": 1e-3}},
        "deflection",
        {SPANS: {"span": 2.8}},
    ),
    "twist": (twisted, {"limits": {"twist_rate": "1 deg/m"}}, "twist_rate", {}),
    "bare": (beam, {"operation": {"speed": 300}}, "critical_speed", {SPANS: {"span": 0.9}}),
    "disc": (
        beam,
        {"mass": 50, "operation": {"speed": 300}},
        "critical_speed",
        {SPANS: {"span": 0.9}, DISCS: {"mass": 40}},
    ),
    "offset": (out_of_line, {}, "strength", {"align the supports": {"offset": 1e-3}}),
}


def advice_of(check):
    assert check.verdict == "fail"
    return set(check.advice.lower().split(", or "))


@pytest.mark.parametrize("name", FAILURES)
def test_each_change_that_a_failed_check_proposes_helps(name):
    make, keys, key, ways = FAILURES[name]
    check = solve(shaft := make(**keys)).checks[key]
    scale = re.match(r"Make the diameters (\S+) times as large", check.advice)
    assert advice_of(check) - {scale and scale[0].lower()} == set(ways)
    for changes in ways.values():
        assert solve(make(**keys | changes)).checks[key].margin > check.margin + 0.01
    assert bool(scale) == (name != "offset")  # bent by its supports, a thicker one is worse off
    for less, passes in ((0, True), (0.01, False)) if scale else ():
        diameter = (float(scale[1]) - less) * shaft.segments[0].diameter
        assert solve(make(**keys, diameter=diameter)).checks[key].passed == passes


def test_a_film_that_its_supports_tilt_is_not_told_to_stiffen_the_shaft():
    key = "film.supports.2.deflection"
    check = solve(tilted(diameter=0.25)).checks[key]
    assert advice_of(check) >= {"align the supports", "set supports.2.self_aligning"}
    assert "diameters" not in check.advice
    assert solve(tilted(0.0, diameter=0.25)).checks[key].passed
    assert key not in solve(tilted(support=FILM | {"self_aligning": True})).checks


def test_a_film_that_the_shaft_tilts():
    key = "film.supports.1.deflection"
    check = solve(rotor(diameter=0.08)).checks[key]
    assert SHORTER not in advice_of(check)  # the film would thin faster than the gap closes
    assert (
        solve(rotor(diameter=0.08, support=bearings(length=0.04))).checks[key].margin < check.margin
    )
    scale = float(re.match(r"Make the diameters (\S+)", check.advice)[1])
    assert solve(rotor(diameter=0.08 * scale)).checks[key].passed


def test_each_change_that_is_proposed_against_whirl_helps():
    def whirl(speed=700.0, **keys):
        return solve(rotor(operation={"speed": speed}, **keys)).checks["whirl"]

    ways = {
        SHORTER: {"support": bearings(length=0.04)},
        "thicken the shaft": {"diameter": 0.125},
        DISCS: {"mass": 640.0},
        "choose tilting pads": {"support": FILM | {"bearing": PADS}},
        "run slower": {"speed": 500.0},
    }
    check = whirl()
    helps = {text for text, keys in ways.items() if whirl(**keys).margin > check.margin + 0.02}
    assert advice_of(check) == helps
    assert {"thicken the shaft", "choose tilting pads"} <= helps


def test_a_limit_that_no_diameter_meets():
    shaft = beam(support={"offset_y": 2e-3}, limits={"deflection": 1e-3})
    assert "align the supports" in solve(shaft).checks["deflection"].advice.lower()
    # All of this deflection is the journals' place in their films.
    stiff = {"diameter": 0.3, "mass": 0.0, "force": -5e3, "span": 0.3, "material": {"density": 0}}
    check = solve(rotor(**stiff, limits={"deflection": 1e-6})).checks["deflection"]
    assert check.advice == "None of the usual changes to the shaft helps"


def test_a_bearing_of_the_rating_needed_has_the_life_wanted():
    shaft = GEAR.replace({"limits.life": "1e6 h"})
    result = solve(shaft)
    assert "rating needed" in result.checks["life.supports.1"].advice
    rated = shaft.replace({"supports.1.dynamic_rating": result.supports[0].life.rating_needed})
    assert solve(rated).checks["life.supports.1"].margin == pytest.approx(0, abs=1e-9)


VALUES = {
    "life": "1 h",
    "speed": 10.0,
    "dynamic_rating": 1e4,
    "axial_factor": 1.5,
    "module": 3e-3,
    "lining": "babbitt",
    "shaft_roughness": 1e-6,
    "bearing_roughness": 1e-6,
}


@pytest.mark.parametrize(
    ("shaft", "name"),
    [
        (
            GEAR.replace({"operation.speed": None, "supports.1.dynamic_rating": None}),
            "life.supports.1",
        ),
        (GEAR.replace({"supports.2.axial_factor": None, "limits.life": "1 h"}), "life.supports.2"),
        (GEAR, "deflection.gears.1"),
        (PULLEY, "critical_speed"),
        (rotor(), "film.supports.2.mean_pressure"),
        (rotor(), "film.supports.2.film_ratio"),
    ],
)
def test_the_keys_that_an_unknown_check_asks_for_settle_it(shaft, name):
    check = solve(shaft).checks[name]
    keys = re.findall(r"\w+(?:\.\w+)+", check.advice.split(" or ")[0])
    given = shaft.replace({key: VALUES[key.rpartition(".")[2]] for key in keys})
    assert (check.verdict, solve(given).checks[name].verdict != "unknown") == ("unknown", True)
