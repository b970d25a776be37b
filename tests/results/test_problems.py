"""The three problems, their limits, and the ways in which they can have no answer."""

import math
import pickle
import re

import numpy as np
import pytest

import reynolds as rn
from reynolds.case.build import build
from reynolds.closed_form import long, petroff, short
from reynolds.numerics import newton
from reynolds.solvers import film_continuation, refinement
from tests.independent import circular_film, journal_totals
from tests.support import (
    CASES,
    EXAMPLE,
    GROOVE,
    MODELS,
    PLAIN,
    ROUGH,
    TWO_GROOVE,
    at,
    changed,
    keywords,
    solved,
)


def test_the_worked_example_in_two_dimensions():
    result = rn.solve(EXAMPLE)
    expected = {
        "eccentricity_ratio": 0.8335,
        "attitude_angle": math.radians(30.14),
        "effective_viscosity": 8.968e-3,
        "temperature_rise": 17.74,
        "friction_force": 4.398,
        "minimum_film": 3.329e-6,
        "peak_pressure": 7.038e6,
    }
    assert {name: result.values[name] for name in expected} == pytest.approx(expected, rel=1e-3)
    guess = result.convergence.starting_guess
    assert guess["eccentricity_ratio"] == pytest.approx(0.8086, abs=5e-5)
    assert guess["effective_viscosity"] == pytest.approx(9.120e-3, abs=5e-7)


def test_the_closed_form_start_saves_work():
    thermal, cold = (
        solved(EXAMPLE, numerics={"solver": "sor", "start": s}) for s in ("closed-form", "cold")
    )
    assert thermal.convergence.iterations < cold.convergence.iterations
    assert thermal.convergence.solver_sweeps < cold.convergence.solver_sweeps
    assert cold.minimum_film == pytest.approx(thermal.minimum_film, rel=1e-4)


@pytest.mark.parametrize("e", [0.2, 0.7])
def test_a_very_short_bearing_is_ocvirks(e):
    result = solved(PLAIN, bearing={"length": "0.5 mm"}, operation=at(e))
    bearing = keywords(result.case)
    for name in ("load", "peak_pressure", "friction_force", "side_flow", "stiffness"):
        np.testing.assert_allclose(
            result.values[name],
            getattr(short, name)(e, **bearing),
            rtol=1e-3,
            atol=1e-4 * result.load / 1e-4 * (name == "stiffness"),
        )
    assert result.attitude_angle == pytest.approx(short.attitude_angle(e), abs=1e-3)
    assert result.peak_pressure_angle == pytest.approx(short.peak_pressure_angle(e), abs=1e-3)
    np.testing.assert_allclose(result.damping, short.damping(e, **bearing), rtol=2e-3)


@pytest.mark.parametrize("cavitation", ["gumbel", "none"])
def test_a_very_long_bearing_is_sommerfelds(cavitation):
    result = solved(
        PLAIN, bearing={"length": "300 m"}, operation=at(0.6), model={"cavitation": cavitation}
    )
    half = {"cavitation": cavitation == "gumbel"}
    bearing = keywords(result.case)
    assert result.load == pytest.approx(long.load(0.6, **bearing, **half), rel=1e-3)
    assert result.friction_force == pytest.approx(
        long.friction_force(0.6, **bearing, **half), rel=1e-3
    )
    assert result.attitude_angle == pytest.approx(long.attitude_angle(0.6, **half), abs=1e-3)
    assert result.peak_pressure == pytest.approx(long.peak_pressure(0.6, **bearing), rel=1e-3)


@pytest.mark.parametrize("cavitation", [*MODELS, "none"])
def test_zero_load_is_petroffs_centred_journal(cavitation):
    result = solved(PLAIN, operation={"load": 0}, model={"cavitation": cavitation})
    assert result.friction_torque == pytest.approx(
        petroff.friction_torque(**keywords(PLAIN)), rel=1e-12
    )
    assert (result.eccentricity_ratio, result.side_flow, result.peak_pressure) == (0, 0, 0)
    assert result.attitude_angle is result.sommerfeld_number is result.friction_coefficient is None


def test_the_force_at_a_position_matches_an_independent_solver():
    result = solved(PLAIN, operation=at(0.7, "40 deg") | {"load_direction": "200 deg"})
    assert math.atan2(result.displacement_y, result.displacement_x) == pytest.approx(
        math.radians(-120)
    )
    expected = journal_totals(circular_film(result), result.case, (360, 32))
    assert [result.force_x, result.force_y] == pytest.approx(expected[:2], abs=3e-4 * result.load)


@pytest.mark.parametrize("cavitation", [*MODELS, "none"])
@pytest.mark.parametrize("case", [EXAMPLE, TWO_GROOVE], ids=["heated", "grooved"])
def test_position_to_load_to_position(case, cavitation):
    case = changed(case, model={"cavitation": cavitation})
    first = solved(case, operation=at(0.75))
    back = solved(case, operation={"load": first.load})
    assert back.eccentricity_ratio == pytest.approx(0.75, abs=1e-4)
    assert back.attitude_angle == pytest.approx(first.attitude_angle, abs=2e-4)
    force = solved(case, operation=at(0.75, first.attitude_angle))
    assert [force.force_x, force.force_y] == pytest.approx([0, first.load], abs=3e-4 * first.load)


@pytest.mark.parametrize("cavitation", MODELS)
def test_reverse_rotation_is_the_mirror_image_of_the_mirrored_bearing(cavitation):
    def mirrored(sense):
        feed = GROOVE | {"angle": f"{90 + 25 * sense} deg"}
        operation = {
            "speed": 300.0 * sense,
            "load_direction": f"{270 + 10 * sense} deg",
            "supply_pressure": "1 bar",
            "tilt_about_y": 5e-4 * sense,
        }
        return solved(
            PLAIN.replace(ROUGH),
            bearing={"feeds": [feed]},
            operation=operation,
            model={"cavitation": cavitation},
        )

    forward, reverse = mirrored(1), mirrored(-1)
    for name in (
        "eccentricity_ratio",
        "attitude_angle",
        "peak_pressure_angle",
        "power_loss",
        "side_flow",
    ):
        assert reverse.values[name] == pytest.approx(forward.values[name], rel=3e-3)
    assert reverse.displacement_x == pytest.approx(-forward.displacement_x, rel=3e-3)
    flipped = forward.stiffness * [[1, -1], [-1, 1]]
    np.testing.assert_allclose(reverse.stiffness, flipped, atol=0.02 * flipped.max())


def test_a_plain_bearing_mirrors_exactly():
    forward, reverse = (solved(EXAMPLE, operation={"speed": s}) for s in ("2000 rpm", "-2000 rpm"))
    for name, value in forward.values.items():
        sign = [[1, -1], [-1, 1]] if np.ndim(value) else -1 if name.endswith("_x") else 1
        if value is not None:
            np.testing.assert_allclose(
                reverse.values[name],
                value * np.array(sign),
                rtol=1e-8,
                atol=1e-7 * (name == "force_x"),
            )
    np.testing.assert_allclose(reverse.fields.pressure, forward.fields.pressure[::-1], atol=1e-2)


@pytest.mark.parametrize("cavitation", [*MODELS, "none"])
@pytest.mark.parametrize(
    "case",
    [
        EXAMPLE,
        TWO_GROOVE.replace({"operation.tilt_about_x": 5e-4, "operation.supply_pressure": 1e5}),
    ],
    ids=["separable", "general"],
)
def test_all_solvers_give_the_same_discrete_answer(case, cavitation):
    case = changed(case, model={"cavitation": cavitation}, numerics={"grid": [48, 16]})
    direct, *others = (
        solved(case, numerics={"solver": name}) for name in ("direct", "auto", "sor", "multigrid")
    )
    for other in others:
        for name in ("minimum_film", "attitude_angle", "power_loss", "side_flow", "peak_pressure"):
            assert other.values[name] == pytest.approx(direct.values[name], rel=1e-7)
        for ours, theirs in (
            (other.fields.pressure, direct.fields.pressure),
            (other.damping, direct.damping),
        ):
            np.testing.assert_allclose(ours, theirs, atol=1e-7 * np.abs(theirs).max())


def test_a_slow_heavy_bearing_converges_promptly():
    result = solved(TWO_GROOVE, operation={"speed": "30 rpm"})
    assert result.eccentricity_ratio == pytest.approx(0.986, abs=5e-4)
    assert result.convergence.iterations < 20


def largest_load(case, error):
    named = re.search(r"largest load carried is (\S+ \w?N)", str(error))[1]
    return case.replace({"operation.load": named}).operation.load


@pytest.mark.parametrize("case", [PLAIN, TWO_GROOVE], ids=["plain", "grooved"])
def test_too_great_a_load_names_the_largest_that_is_carried(case):
    with pytest.raises(rn.NoSolutionError, match=r"thinner than the limit of 0\.01 um") as failure:
        solved(case, operation={"load": "1000 MN"})
    most = largest_load(case, failure.value)
    assert most == pytest.approx(solved(case, operation=at(0.9999)).load, rel=0.01)
    assert solved(case, operation={"load": 0.9 * most}).minimum_film > 1e-8


def test_a_bearing_at_rest_carries_nothing():
    with pytest.raises(rn.NoSolutionError, match="at rest builds no pressure"):
        solved(PLAIN, operation={"speed": 0})


def test_an_iteration_that_does_not_converge_is_an_error_with_its_history(monkeypatch):
    monkeypatch.setattr(newton, "MOST_STEPS", 1)
    with pytest.raises(rn.NoSolutionError, match="no equilibrium") as failure:
        rn.solve(EXAMPLE)
    assert len(pickle.loads(pickle.dumps(failure.value)).residuals) == 2


def test_a_tolerance_that_cannot_be_met_is_said_to_be_unmet(monkeypatch):
    monkeypatch.setattr(refinement, "MOST_REFINED_CELLS", 20_000)
    with pytest.warns(rn.ModelWarning, match="tolerance of 1e-08 was not met"):
        result = solved(EXAMPLE, numerics={"tolerance": 1e-8})
    assert result.convergence.tolerance_met is False


@pytest.mark.parametrize("cavitation", MODELS)
@pytest.mark.parametrize("grid", [(11, 3), (8, 2), (37, 10)])
@pytest.mark.parametrize("feeds", [[], [GROOVE | {"angle": "93.7 deg"}]], ids=["ring", "groove"])
def test_any_small_grid_gives_an_answer_without_an_estimate(grid, feeds, cavitation):
    result = solved(
        PLAIN, bearing={"feeds": feeds}, numerics={"grid": grid}, model={"cavitation": cavitation}
    )
    assert 0.55 < result.eccentricity_ratio < 1
    assert set(result.errors.values()) == {None}
    assert feeds or result.fields.pressure.shape == (grid[0] + 1, grid[1] + 1)


def test_results_are_immutable_and_pickle():
    result = pickle.loads(pickle.dumps(rn.solve(EXAMPLE)))
    assert result.case == EXAMPLE
    assert re.search(r"Minimum film +3\.329 um", str(result))
    with pytest.raises(AttributeError):
        result.load = 1.0
    with pytest.raises(TypeError):
        result.errors["load"] = 1.0
    for array in (result.stiffness, result.fields.pressure):
        with pytest.raises(ValueError, match="read-only"):
            array[0, 0] = 1.0


def test_a_walk_that_strays_to_the_far_wall_is_no_proof_of_an_overload(monkeypatch):
    system, at_film = build(TWO_GROOVE), film_continuation._at_film

    def strayed(system, start, film):
        """After its first step, the walk lands where the load is upside down."""
        if film < 6e-5:
            start = start._replace(unknowns=start.unknowns * np.sign(start.unknowns[1]))
        return at_film(system, start, film)

    monkeypatch.setattr(film_continuation, "_at_film", strayed)
    monkeypatch.setattr(film_continuation, "_near_the_load_line", lambda model: None)
    failure = rn.NoSolutionError("the first failure", [1.0])
    with pytest.raises(rn.NoSolutionError, match="the first failure"):
        film_continuation.continued_in_film(system, failure)


def test_the_largest_load_of_deep_lobes_is_sought_on_the_loads_side():
    lobes = {"type": "offset-halves", "diameter": 0.2, "length": 0.07, "pad_arc": 2.6}
    case = rn.Case(
        bearing=lobes | {"radial_clearance": 2.05e-4, "preload": 0.644},
        lubricant={"viscosity": 0.018},
        operation={"speed": 19.0, "load": 1e5, "load_direction": 4.425},
        model={"cavitation": "swift-stieber"},
    )
    with pytest.raises(rn.NoSolutionError, match="largest load carried") as refusal:
        rn.solve(case)
    most = largest_load(case, refusal.value)
    assert (
        solved(case, operation={"load": 0.7 * most}, numerics={"tolerance": 0.05}).minimum_film
        < 1e-6
    )


def test_three_grids_stand_if_a_fourth_does_not_converge(monkeypatch):
    usual, equilibrium = rn.solve(EXAMPLE), refinement.equilibrium

    def failing(state, *arguments, **named):
        if state.meshes[0].grid.cells[0] > usual.convergence.grids[-1][0]:
            raise rn.NoSolutionError("stalled", [1.0])
        return equilibrium(state, *arguments, **named)

    monkeypatch.setattr(refinement, "equilibrium", failing)
    with pytest.warns(rn.ModelWarning, match="was not met"):
        result = solved(EXAMPLE, numerics={"tolerance": 1e-6})
    assert result.convergence.grids == usual.convergence.grids
    assert result.minimum_film == pytest.approx(3.329e-6, abs=result.errors["minimum_film"])


@pytest.mark.parametrize("cavitation", MODELS)
def test_a_centred_journal_between_equal_lobes_carries_exactly_nothing(cavitation):
    lobes = rn.read_case(CASES / "multilobe.toml")
    result = solved(lobes, operation=at(0.0), model={"cavitation": cavitation})
    assert (result.load, result.convergence.tolerance_met) == (0, True)
    assert result.peak_pressure > 1e4
