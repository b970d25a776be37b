import json
import re

import pytest

import reynolds as rn
from reynolds.system import state as system
from tests.support import CASES, EXAMPLE

GRID = ["--vary", "operation.speed=1000 rpm..3000 rpm:3", "--vary", "bearing.length=10 mm;12 mm"]


@pytest.fixture
def swept(run, monkeypatch):
    """After this, any attempt to solve fails."""
    assert run("sweep", CASES / "short-bearing.toml", *GRID, "-o", "map.h5", "--fields")[0] == 0
    assert run("solve", "-o", "one.h5")[0] == 0
    monkeypatch.setattr(system, "FilmEquation", None)


def test_show_plot_and_export_never_solve(run, swept, tmp_path):
    assert re.search(r"2000 +10\.00 +0\.8335 +3\.329", run("show", "map.h5")[1])
    point = ["--at", "speed=2000 rpm", "--at", "length=10 mm"]
    for arguments in (["one.h5"], ["map.h5", *point]):
        assert re.search(r"Minimum film +3\.329", run("show", *arguments)[1])
    assert json.loads(run("show", "map.h5", "--json")[1])["values"]["temperature_rise"][1][
        0
    ] == pytest.approx(17.74, rel=1e-3)
    pictures = [
        [],
        ["-y", "stiffness", "-x", "length"],
        ["--kind", "map"],
        ["--kind", "locus"],
        point,
        [*point, "-y", "film thickness"],
    ]
    for number, arguments in enumerate(pictures):
        assert run("plot", "map.h5", f"{number}.png", *arguments)[0] == 0
    assert run("plot", "one.h5")[0] == 0
    assert len({path.read_bytes() for path in tmp_path.glob("*.png")}) >= len(pictures)
    assert run("export", "map.h5", "map.csv", "--units", "us")[0] == 0
    assert "minimum_film [mil]" in (tmp_path / "map.csv").read_text()
    assert run("export", "map.h5", "bearing.toml", "--at", "length=12 mm")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["sweep", *GRID, "-o", "map.h5"], "exists already"),
        (["sweep", *GRID, "--resume"], "only a sweep with an archive"),
        (["sweep", *GRID, "--workers", "0"], "workers: must be from 1"),
        (["sweep", "--vary", "speed"], "not KEY=VALUE"),
        (["solve", "-o", "one.h5"], "exists already"),
        (["show", "map.h5", "--at", "load=1 N"], "not an axis"),
        (["plot", "map.h5", "-y", "pressure"], "belongs to one point"),
        (["plot", "map.h5", "-y", "powr_loss"], 'Did you mean "power_loss"'),
        (["plot", "map.h5", "--kind", "map", "--at", "length=10 mm"], "needs two axes"),
        (["export", "map.h5", "out.xlsx"], "must end in .csv"),
        (["export", "map.h5", "out.toml"], "fix the others"),
    ],
)
def test_refusals(run, swept, arguments, advice):
    status, _, err = run(*arguments)
    assert status == 2
    assert advice in err


def test_the_stored_case_solves_again_as_it_is(run, tmp_path):
    first = run("solve", "--json", "-o", "one.h5")[1]
    assert run("solve", "one.h5", "--json")[1] == first
    (tmp_path / "case.toml").write_text(run("show", "one.h5", "--case")[1])
    assert rn.read_case(tmp_path / "case.toml").operation == EXAMPLE.operation


def test_a_sweep_table_and_a_points_file(run):
    data = json.loads(run("sweep", CASES / "speed-sweep.toml", "--json", "-o", "a.h5")[1])
    assert [len(values) for values in data["axes"].values()] == [12, 3]
    assert json.loads(run("sweep", "a.h5", "--json")[1]) == data
    assert "overspeed" in run("sweep", "--points", CASES / "points.csv", "-o", "b.h5")[1]
    assert run("plot", "b.h5")[0] == 0


def test_a_failed_point_gives_status_3_and_an_archive(run, tmp_path):
    status, out, err = run("sweep", "--vary", "speed=0 rpm;100 rpm", "-o", "map.h5")
    assert (status, "1 of 2 points failed" in err, "at rest" in out) == (3, True, True)
    assert rn.read_archive(tmp_path / "map.h5").solved.tolist() == [False, True]


def test_a_sweep_of_the_position_needs_only_the_load_taken_away(run):
    vary = ["--vary", "eccentricity_ratio=0.2..0.6:3", "--set", "load=none"]
    status, out, _ = run("sweep", *vary, "--json", "--plot", "a.png", "-y", "stiffness_xy")
    assert status == 0
    assert json.loads(out)["values"]["eccentricity_ratio"] == pytest.approx([0.2, 0.4, 0.6])


def test_the_columns_that_are_shown_can_be_chosen(run):
    assert run("sweep", *GRID, "-o", "a.h5", "-y", "stifness")[0] == 2
    run("sweep", *GRID, "-o", "a.h5")
    status, out, _ = run("show", "a.h5", "-y", "whirl_ratio", "-y", "damping_yy")
    assert (status, "Damping" in out, "pressure" in out) == (0, True, False)
    assert f"{rn.read_archive('a.h5')['damping'][0, 0, 1, 1] / 1e3:.4g}" in out


def test_a_number_that_the_result_lacks_does_not_cost_the_sweep(run):
    status, out, err = run("sweep", *GRID, "-y", "stiffness_3")
    assert (status, 'has no number "3"' in err) == (2, True)
    assert out == run("sweep", *GRID)[1]


def test_small_values_keep_their_digits_and_errors_in_si(run):
    (line,) = re.findall(r"Side flow.*", run("solve", "--units", "si")[1])
    assert float(line.split()[2]) == pytest.approx(rn.solve(EXAMPLE).side_flow, rel=2e-4)
    assert "±" in line


def test_a_result_that_no_point_has_is_an_empty_column(run):
    status, out, _ = run("sweep", *GRID, "-y", "pad_load_2", "-y", "load")
    assert (status, "600.0" in out) == (0, True)


@pytest.mark.parametrize(("flags", "key"), [([], "speed"), (["--ross-version", "2"], "frequency")])
def test_the_export_is_for_the_ross_that_is_named(run, tmp_path, flags, key):
    run("solve", "-o", "a.h5")
    assert run("export", "a.h5", "a.toml", *flags)[0] == 0
    assert re.findall(r"(?m)^(speed|frequency) =", (tmp_path / "a.toml").read_text()) == [key]
