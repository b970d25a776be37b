"""One case under each model."""

import json

import pytest

import reynolds as rn
from tests.support import CASES, PLAIN

LEMON = rn.read_case(CASES / "elliptical.toml")


def test_each_row_is_that_model_solved_alone():
    found = rn.compare_models(LEMON)
    alone = [rn.solve(each.case).minimum_film for each in found.results.values()]
    assert [each.minimum_film for each in found.results.values()] == alone
    assert found.spread["minimum_film"] == max(alone) - min(alone) > 0
    assert next(iter(found.results.values())).case == found.result.case
    words = {word for name in found.results for word in name.split(", ")}
    assert words >= {"gumbel", "swift-stieber", "elrod", "lumped", "adiabatic", "conjugate"}


def test_with_no_temperature_only_the_cavitation_varies():
    assert list(rn.compare_models(PLAIN).results) == [
        f"{name}, isothermal, laminar" for name in ("gumbel", "swift-stieber", "elrod")
    ]


def test_the_command_prints_draws_and_gives_json(run, tmp_path):
    rn.write_case(PLAIN, tmp_path / "case.toml")
    status, out, _ = run("compare", "case.toml", "--models", "--plot", "models.png")
    assert status == 0
    assert "Spread" in out
    assert (tmp_path / "models.png").read_bytes().startswith(b"\x89PNG")
    data = json.loads(run("compare", "case.toml", "--models", "--json")[1])
    films = [each["values"]["minimum_film"] for each in data["models"].values()]
    assert data["spread"]["minimum_film"] == pytest.approx(max(films) - min(films))
