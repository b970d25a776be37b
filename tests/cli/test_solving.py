import json
import re

import pytest

from reynolds.bearings import TYPES
from tests.support import CASES


def strict(text):
    return json.loads(text, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))


def test_solve_with_no_file_solves_the_example(run):
    status, out, _ = run("solve")
    assert status == 0
    assert re.search(r"Minimum film +3\.329 +um +± ", out)
    assert re.search(r"Minimum film +0\.131\d +mil", run("solve", "--units", "us")[1])


def test_json_is_strict_and_in_si(run):
    data = strict(run("solve", CASES / "two-groove.toml", "--json")[1])
    assert {"values", "errors", "units", "checks", "convergence", "case"} <= set(data)
    assert set(data["values"]) == set(data["errors"]) == set(data["units"])
    assert data["values"]["peak_pressure"] == pytest.approx(2.948e6, rel=1e-3)
    assert (data["units"]["peak_pressure"], data["case"]["bearing"]["diameter"]) == ("Pa", 0.1)
    assert data["values"]["temperature_rise"] is None
    assert len(data["errors"]["stiffness"][0]) == 2


def test_set_changes_and_removes_inputs(run):
    settings = ["load=none", "operation.eccentricity_ratio=0,5", "model.cavitation=none"]
    data = strict(run("solve", "--json", *(f"--set={text}" for text in settings))[1])
    assert data["values"]["eccentricity_ratio"] == 0.5
    assert data["case"]["model"]["cavitation"] == "none"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["solve", "missing.toml"], 2, "missing.toml: cannot be read"),
        (["solve", "--set", "operation.load=900"], 2, "operation.load: 900 has no unit"),
        (["solve", "--set", "load"], 2, "is not KEY=VALUE"),
        (["solve", "--plot", "nowhere/a.png"], 2, "does not exist"),
        (["solve", "--plot", "a.xyz"], 2, "must end in .png"),
        (["solve", "--units", "furlongs"], 2, "metric"),
        (["new", "plane"], 2, 'Did you mean "plain"?'),
        (["solve", "--set", "operation.speed=0 rpm"], 3, "no solution: a bearing at rest"),
        (["compare", "--set", "operation.load=0 N"], 3, "nothing cools the film"),
    ],
)
def test_failures_go_to_stderr_with_their_status(run, arguments, status, message):
    code, out, err = run(*arguments)
    assert (code, out) == (status, "")
    assert message in err
    assert "Traceback" not in err


@pytest.mark.parametrize("kind", TYPES.sections)
def test_each_template_solves_as_it_is_and_plots(run, tmp_path, kind):
    (tmp_path / "case.toml").write_text(run("new", kind)[1])
    status, out, _ = run("solve", "case.toml", "--json", "--plot", "case.png")
    data = strict(out)
    assert (status, data["case"]["bearing"]["type"], data["warnings"]) == (0, kind, [])
    assert (tmp_path / "case.png").read_bytes().startswith(b"\x89PNG")


def test_a_title_stays_text_and_no_plot_is_replaced_without_force(run, tmp_path):
    title = r"[bold]x[/] $\frac$ <b>"
    arguments = ["solve", "--set", f"title={title}", "--plot", "a.svg"]
    status, out, _ = run(*arguments)
    assert (status, out.splitlines()[0]) == (0, title)
    (tmp_path / "a.svg").write_text("mine")
    assert (run(*arguments)[0], (tmp_path / "a.svg").read_text()) == (2, "mine")
    assert run(*arguments, "--force")[0] == 0
    assert "<svg" in (tmp_path / "a.svg").read_text()


def test_compare_shows_both_closed_forms_and_maps_them(run, tmp_path):
    status, out, _ = run("compare", "--plot", "map.png")
    assert status == 0
    assert re.search(r"Minimum film +um +3\.329 +3\.829 +\+15\.0 %", out)
    assert "Stiffness yx" in out
    assert (tmp_path / "map.png").stat().st_size > 20_000
    data = strict(run("compare", "--json")[1])
    assert data["long_bearing"]["load"] == pytest.approx(600)
