"""Worked examples and textbook beams."""

import math

import numpy as np
import pytest

import reynolds as rn
from reynolds.shaft import Shaft, equivalent_load, rating_life, rating_needed, solve
from tests.support import CASES

E, D = 210e9, 0.05
EI = E * math.pi * D**4 / 64
STEEL = {"yield_strength": 400e6, "tensile_strength": 600e6, "endurance_limit": 200e6}


def read(name):
    return rn.read_shaft(CASES / "shafts" / f"{name}.toml")


def beam(*supports, length=1.0, bore=0.0, **tables):
    supports = [each if isinstance(each, dict) else {"position": each} for each in supports]
    tables = {"operation": {"self_weight": False}} | tables
    return Shaft(
        segments=[{"length": length, "diameter": D, "bore": bore}], supports=supports, **tables
    )


def near(*values):
    return pytest.approx(values, rel=1e-3)


def test_a_pulley_and_a_pinion_by_the_asme_code():
    result = solve(read("pulley-and-pinion"))
    drawn, at = result.diagrams, np.abs(result.diagrams.position - 0.6).argmin()
    assert (result.largest_torque, result.largest_moment, result.largest_moment_position) == near(
        600, 1029, 0.6
    )
    assert (abs(drawn.moment_y[at]), abs(drawn.moment_x[at])) == near(850, 580)
    assert (result.least_diameter, result.standard_diameter) == (
        pytest.approx(0.06588, abs=1e-5),
        0.066,
    )


def test_a_central_load_sized_for_its_deflection():
    result = solve(read("central-load"))
    assert (result.stiffness_diameter, result.standard_stiffness_diameter) == near(0.05645, 0.058)
    assert result.largest_slope == pytest.approx(0.00269, abs=5e-6)


def test_a_cantilever():
    result = solve(
        beam(
            {"position": 0, "clamped": True},
            length=0.7,
            loads=[{"position": 0.7, "force_y": -900, "torque": 50}],
        )
    )
    assert result.largest_slope == pytest.approx(900 * 0.7**2 / (2 * EI))
    assert result.diagrams.deflection_y[-1] == pytest.approx(-900 * 0.7**3 / (3 * EI))
    assert result.diagrams.twist[-1] == pytest.approx(50 * 0.7 / (E / 2.6 * math.pi * D**4 / 32))
    assert result.supports[0].moment_about_x == pytest.approx(-900 * 0.7)


def test_the_reactions_of_a_helical_gear():
    left, right = solve(read("helical-gear")).supports
    found = (left.force_x, left.force_y, right.force_x, right.force_y, right.axial_force)
    assert found == pytest.approx((3100.8, 1926.5, 1276.8, -300.7, 889.0), abs=0.06)
    # Run the other way, the thrust's moment comes off the left reaction instead.
    radial = math.hypot(3100.8, 1151.6 - 774.9)
    assert left.reverse_life.equivalent_load == pytest.approx(1.5 * radial, rel=1e-4)
    assert (left.life.hours, right.life.hours) == near(164933, 392472)


@pytest.mark.parametrize(
    ("reaction", "load", "hours"),
    [((3100.85, 1924.85, 0), 5474.5, 164933), ((1276.8, 299, 889), 4100.6, 392472)],
)
def test_the_lives_of_two_ball_bearings(reaction, load, hours):
    found = equivalent_load(
        math.hypot(*reaction[:2]), reaction[2], axial_factor=1.6, service_factor=1.5
    )
    assert (
        found,
        rating_life(dynamic_rating=46375, load=found) / (60 * 1500 / 24.42),
    ) == pytest.approx((load, hours), rel=1e-4)


def test_rollers_and_a_turning_outer_ring():
    assert rating_life(dynamic_rating=8000, load=1000, rollers=True) == pytest.approx(1024e6)
    assert rating_needed(turns=1024e6, load=1000, rollers=True) == pytest.approx(8000)
    assert equivalent_load(1000, outer_ring_turns=True) == pytest.approx(1200)


def test_a_beam_on_three_supports():
    weight = 7850 * 9.80665 * math.pi * D**2 / 4
    result = solve(beam(0, 1, 2, length=2, operation={}))
    assert [each.force_y / weight for each in result.supports] == pytest.approx(
        [3 / 8, 10 / 8, 3 / 8]
    )
    loaded = solve(beam(0, 1, 2, length=2, loads=[{"position": 0.5, "force_x": -32}]))
    assert [each.force_x for each in loaded.supports] == pytest.approx([13, 22, -3])
    raised = solve(beam(0, {"position": 1, "offset_y": 1e-4}, 2, length=2))
    assert raised.supports[1].force_y == pytest.approx(48 * EI * 1e-4 / 2**3)


def test_a_stepped_hollow_overhang_by_castigliano_however_near_two_places_are():
    segments = [{"length": 0.6, "diameter": D}, {"length": 0.3, "diameter": 0.04, "bore": 0.02}]
    loads = [{"position": 0.9, "force_y": 100}, {"position": 0.6 + 1e-8}]
    result = solve(
        Shaft(
            segments=segments,
            supports=[{"position": 0}, {"position": 0.6}],
            loads=loads,
            operation={"self_weight": False},
        )
    )
    tube = E * math.pi * (0.04**4 - 0.02**4) / 64
    assert result.diagrams.deflection_y[-1] == pytest.approx(
        100 * 0.3**2 * (0.6 / EI + 0.3 / tube) / 3
    )


def sized(method, theory="maximum-shear", ripple=0.0, **strength):
    """500 N m of bending and 800 N m of torque, at a notch."""
    loads = [{"position": 0.5, "force_y": 2000}, {"position": 0, "torque": 800}]
    return solve(
        beam(
            0,
            1,
            loads=loads,
            couplings=[{"position": 1}],
            notches=[{"position": 0.5, "bending_factor": 2, "torsion_factor": 1.5}],
            material=STEEL,
            operation={"self_weight": False, "torque_ripple": ripple},
            strength={"method": method, "theory": theory, "safety_factor": 2.5, **strength},
        )
    )


@pytest.mark.parametrize(("method", "strength"), [("soderberg", 400e6), ("goodman", 600e6)])
@pytest.mark.parametrize(("theory", "weight"), [("maximum-shear", 1), ("distortion-energy", 0.75)])
def test_the_straight_fatigue_lines(method, strength, theory, weight):
    result = sized(method, theory, ripple=0.2)
    root = math.sqrt((2 * 500 / 200e6) ** 2 + weight * (1.5 * 160 / 200e6 + 800 / strength) ** 2)
    assert result.least_diameter**3 == pytest.approx(32 * 2.5 / math.pi * root)
    assert result.safety_factor == pytest.approx(2.5 * (D / result.least_diameter) ** 3)


def test_gerbers_parabola_with_the_stresses_combined_first():
    n = sized("gerber", "distortion-energy", combine_stresses_first=True).safety_factor
    amplitude, mean = (
        32 * moment / (math.pi * D**3) for moment in (2 * 500, math.sqrt(0.75) * 800)
    )
    assert n * amplitude / 200e6 + (n * mean / 600e6) ** 2 == pytest.approx(1)


def test_a_hollow_shaft_with_thrust_by_the_asme_code():
    loads = [{"position": 0.5, "force_y": 2000, "axial_force": 3e4}]
    d = solve(
        beam({"position": 0, "takes_thrust": True}, 1, bore=D / 2, loads=loads)
    ).least_diameter
    assert d**3 == pytest.approx(
        16 * (1.5 * 500 + 3e4 * d * 1.25 / 8) / (math.pi * 56e6 * (1 - 0.5**4))
    )


def test_a_shaft_that_reverses_is_judged_by_its_worse_direction():
    shaft = read("helical-gear")
    both = solve(shaft.replace({"operation.reverses": True}))
    assert solve(shaft).largest_moment < both.largest_moment
    assert both.largest_moment == pytest.approx(0.136 * math.hypot(1276.8, 474.2 + 774.9), rel=1e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supports.2.position": "2 m"}, "supports.2.position: is past the end"),
        ({"supports.2.position": 0}, "two stand at one position"),
        ({"supports": [{"position": 0}]}, "needs two"),
        ({"supports.2.takes_thrust": False}, "none takes the thrust of 889 N"),
        ({"couplings": []}, "torques sum to 732.6 N m"),
        ({"gears.1.tangential_force": None}, "only one can take the rest"),
        ({"gears.1.power": 1e3}, "says the same"),
        ({"segments.1.bore": "60 mm"}, "leaves no wall"),
        ({"segments": []}, "segments: is empty"),
        ({"strength.method": "Goodman"}, "material.endurance_limit: is missing"),
        ({"operation.speed": None, "limits.life": "1000 h"}, "operation.speed: is missing"),
    ],
)
def test_mistakes_are_named(change, message):
    with pytest.raises(rn.InputError, match=message):
        solve(read("helical-gear").replace(change))


def test_a_life_that_lacks_its_axial_factor_is_unknown_and_costs_nothing_else():
    result = solve(read("helical-gear").replace({"supports.2.axial_factor": None}))
    check = result.checks["life.supports.2"]
    assert (check.verdict, result.supports[1].life) == ("unknown", None)
    assert "supports.2.axial_factor" in check.advice


@pytest.mark.parametrize(
    ("material", "keyway", "allowed"),
    [
        ({"yield_strength": 150e6, "tensile_strength": 300e6}, False, 45e6),
        ({"yield_strength": 190e6, "tensile_strength": 200e6}, True, 27e6),
        (STEEL, False, 56e6),
    ],
)
def test_the_asme_code_allows_a_weak_steel_less(material, keyway, allowed):
    loads = [{"position": 0.5, "force_y": 2000}]
    result = solve(beam(0, 1, loads=loads, material=material, strength={"keyway": keyway}))
    assert result.sizing.safety_factor == pytest.approx(allowed * math.pi * D**3 / (16 * 1.5 * 500))


def test_torque_between_two_clamps_is_refused():
    loads = [{"position": 0.1, "torque": 100}, {"position": 0.9, "torque": -100}]
    with pytest.raises(rn.InputError, match="two clamps"):
        beam(*({"position": z, "clamped": True} for z in (0, 1)), loads=loads)


@pytest.mark.parametrize(
    ("tables", "text"),
    [
        ({"notches": [{"position": 0.5, "bending_factor": 2}]}, "does not see ..notches"),
        ({"strength": {"method": "goodman", "keyway": True}, "material": STEEL}, "keyway"),
        ({"limits": {"life": "1 h"}, "operation": {"speed": 10}}, "life is not checked"),
    ],
)
def test_an_input_that_goes_unread_is_warned_of(tables, text):
    with pytest.warns(rn.ModelWarning, match=text):
        solve(beam(0, 1, **tables))


def test_the_scale_for_stiffness_allows_for_supports_that_are_out_of_line():
    supports = [{"position": z, "offset_y": -1e-4} for z in (0, 1)]
    shaft = beam(
        *supports, loads=[{"position": 0.5, "force_y": -2000}], limits={"deflection": 3e-4}
    )
    thicker = shaft.replace({"segments.1.diameter": solve(shaft).stiffness_diameter})
    assert solve(thicker).largest_deflection == pytest.approx(3e-4)


@pytest.mark.parametrize("path", sorted(CASES.glob("shafts/*.toml")), ids=lambda path: path.stem)
def test_a_shaft_reads_back_from_its_file(path, tmp_path):
    rn.write_shaft(shaft := rn.read_shaft(path), tmp_path / "shaft.toml")
    assert rn.read_shaft(tmp_path / "shaft.toml") == shaft
