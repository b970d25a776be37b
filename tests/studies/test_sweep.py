import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest

import reynolds as rn
from reynolds.studies import batch
from tests.support import CASES, EXAMPLE, GROOVE, ROUGH, TWO_GROOVE, changed

VARY = {"operation.speed": [150.0, "3000 rpm", 400.0], "lubricant.grade": ["sae 10", "VG32"]}


@pytest.mark.parametrize(
    "means",
    [{"workers": 1}, {"workers": 2}, {"executor": ThreadPoolExecutor(3)}],
    ids=["one", "two", "threads"],
)
def test_each_point_equals_the_case_solved_alone(means):
    table = rn.sweep(EXAMPLE, VARY, fields=True, **means)
    backward = rn.sweep(EXAMPLE, {key: VARY[key][::-1] for key in reversed(VARY)})
    assert table["stiffness"].shape == (3, 2, 2, 2)
    for i, j in np.ndindex(3, 2):
        alone = rn.solve(
            EXAMPLE.replace(
                {key: values[k] for (key, values), k in zip(VARY.items(), (i, j), strict=True)}
            )
        )
        stored = table.result_at(i, j)
        assert stored.case == alone.case
        for point in (stored, backward.result_at(1 - j, 2 - i)):
            np.testing.assert_equal(dict(point.values), dict(alone.values))
            np.testing.assert_equal(dict(point.errors), dict(alone.errors))
        np.testing.assert_equal(vars(stored.fields), vars(alone.fields))


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("operation.load", "200 N..0.6 kN:3", [200, 400, 600]),
        ("Load", "100..1600 N:3:log", [100, 400, 1600]),
        ("load", "100; 250,5; 400 N", [100, 250.5, 400]),
        ("lubricant.viscosity", "10 cSt;20 cP", [0.0086, 0.02]),
        ("model.cavitation", "none; JFO", ["none", "elrod"]),
        ("numerics.grid", [(32, 8), "16x4"], ["32x8", "16x4"]),
        ("load", np.array([300, 500]), [300, 500]),
    ],
)
def test_ways_to_give_an_axis(key, text, values):
    (axis,) = rn.sweep(EXAMPLE, {key: text}).axes.values()
    assert axis.tolist() == pytest.approx(values)


@pytest.mark.parametrize(
    ("vary", "advice"),
    [
        ({}, "nothing is varied"),
        ({"operation.sped": [1.0]}, 'Did you mean "operation.speed"'),
        ({"operation.speed": "1000..2000:3"}, "has no unit"),
        ({"operation.speed": "1 rpm..2 rpm"}, "needs a count"),
        ({"operation.load": "0 N..2 N:3:log"}, "cannot reach or cross zero"),
        ({"operation.load": []}, "has no values"),
        ({"operation.load": [1.0], "load": [2.0]}, "varied twice"),
        ({"operation.eccentricity_ratio": [0.2, 0.4]}, "every point of the sweep.*as well as load"),
        ({"operation.load": "1 N..2 N:99999999999"}, "past the limit"),
        ({"load": "1 N..2 N:2000", "speed": "1 rpm..2 rpm:2000"}, "past the limit"),
    ],
)
def test_a_sweep_that_cannot_be_meant_is_refused(vary, advice):
    with pytest.raises(rn.InputError, match=advice):
        rn.sweep(EXAMPLE, vary)


def test_a_failed_point_keeps_its_reason_and_the_rest_go_on(monkeypatch):
    solve = batch.solve_quietly
    monkeypatch.setattr(
        batch, "solve_quietly", lambda case: 1 / 0 if case.operation.speed == 7 else solve(case)
    )
    with pytest.warns(rn.ModelWarning, match="5 of 6 points failed"):
        table = rn.sweep(EXAMPLE, {"speed": [0.0, 7.0, 200.0], "radial_clearance": [2e-5, 5e-3]})
    assert table["status"][:, 0].tolist() == ["no solution", "fault", "solved"]
    assert set(table["status"][:, 1]) == {"bad input"}
    assert "no thin film" in table["reason"][2, 1]
    assert (np.isnan(table["minimum_film"]) == ~table.solved).all()
    with pytest.raises(rn.NoSolutionError, match="at rest"):
        table.result_at(0, 0)


def test_the_time_left_does_not_count_compiling(monkeypatch, capsys):
    """By a clock of its own, each point takes 1 s, and the third also compiles for 100 s."""
    solve, clock = batch.solve_quietly, [1000.0]

    class Slow(numba.core.event.Listener):
        def on_start(self, event):
            clock[0] += 100

        def on_end(self, event):
            pass

    def slowly(case):
        clock[0] += 1
        if case.operation.load == 303:
            with numba.core.event.install_listener("numba:compile", Slow()):
                numba.njit(lambda: 0)()
        return solve(case)

    monkeypatch.setattr(batch, "solve_quietly", slowly)
    for name in ("time.monotonic", "time.perf_counter", "rich.console.monotonic"):
        monkeypatch.setattr(name, lambda: clock[0])
    rn.sweep(EXAMPLE, {"load": "301..344 N:44"}, workers=1, progress=True)
    lines = re.findall(r"(\d+)/44 points, (\d+) s left", capsys.readouterr().err)
    assert len(lines) >= 3
    assert [int(done) + int(left) for done, left in lines] == [44] * len(lines)


def test_points_combine_with_axes_and_parts_can_be_selected():
    table = rn.sweep(EXAMPLE, {"bearing.length": "10 mm;12 mm"}, points=CASES / "points.csv")
    assert list(table.axes) == ["point", "bearing.length"]
    assert table["operation.load"][2].tolist() == [1200.5, 1200.5]
    part = pickle.loads(pickle.dumps(table)).select({"length": "12 mm", "point": 2})
    listed = rn.sweep(part.case_at(), points=[{"load": 600.0}])
    assert (part.case_at().title, part["power_loss"]) == ("rated", listed["power_loss"][0])
    with pytest.raises(rn.InputError, match="choose from 10 mm, 12 mm"):
        table.select({"length": "11 mm"})


def test_keys_inside_lists_and_of_other_types_can_be_varied():
    fed = changed(
        TWO_GROOVE.replace(ROUGH), bearing={"type": "plain", "pad_arc": None, "feeds": [GROOVE]}
    )
    assert rn.sweep(fed, {"bearing.feeds.1.angle": "90 deg;270 deg"})["minimum_film"].std() > 3e-6
    types = rn.sweep(TWO_GROOVE, {"bearing.type": ["two-groove", "partial"]})
    assert types["power_loss"][1] < types["power_loss"][0]


def test_a_function_reaches_the_workers():
    case = changed(EXAMPLE, bearing={"shape": lambda angle, z: 1e-6 * np.cos(2 * angle)})
    table = rn.sweep(case, {"load": [500.0, 600.0, 700.0]}, workers=2)
    assert table["minimum_film"][1] == rn.solve(case).minimum_film


def test_a_selected_part_says_what_it_was_fixed_at():
    table = rn.sweep(EXAMPLE, {"speed": "1000;3000 rpm", "load": [300, 600]})
    part = table.select({"speed": "3000 rpm"})
    assert part.case.operation.speed == pytest.approx(100 * np.pi)
    assert part.to_dict()["fixed"] == {"operation.speed": pytest.approx(100 * np.pi)}
    assert "fixed at 3000 rpm" in repr(part)
    assert part["speed"] == pytest.approx([100 * np.pi] * 2)
    assert part.case_at(1) == table.case_at((1, 1))


def test_each_point_has_the_verdicts_of_its_own_checks():
    table = rn.sweep(EXAMPLE, {"load": [10, 300, 900, 1e9]})
    assert table.verdicts["eccentricity_ratio"].tolist() == ["fail", "pass", "fail", ""]
    assert table.passed.tolist() == [False, True, False, False]


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({"length": "10,12 mm"}, 'part the values with ";"'),
        ({"viscosity": ["32 cSt"], "density": [860, 1100]}, "cSt needs one density"),
        ({"grade": ["ISO VG 6.8"]}, "not a known grade"),
    ],
)
def test_values_that_could_be_misread_are_refused(vary, message):
    with pytest.raises(rn.InputError, match=message):
        rn.sweep(EXAMPLE, vary)


@pytest.mark.parametrize("function", [rn.solve, rn.sweep, rn.compare, rn.design, rn.stribeck])
def test_a_path_in_place_of_a_case_is_refused(function):
    with pytest.raises(rn.InputError, match="use read_case"):
        function("bearing.toml")
