import json
import re
from pathlib import Path

import numpy as np
import pytest

import reynolds as rn
from reynolds.studies.validity import validity_map
from tests.support import CASES, GROOVE, PLAIN, ROUGH, TWO_GROOVE, at, changed


@pytest.mark.parametrize(
    "operation",
    [
        at(0.5) | {"load_direction": "40 deg"},
        at(0.5, "200 deg"),
        at(0.5, "20 deg") | {"speed": -100.0},
    ],
)
def test_the_closed_forms_coefficients_are_in_the_cases_frame(operation):
    comparison = rn.compare(changed(PLAIN, bearing={"length": "1 mm"}, operation=operation))
    for name in ("stiffness", "damping"):
        solved = comparison.result.values[name]
        np.testing.assert_allclose(
            comparison.short_bearing[name], solved, atol=2e-3 * np.abs(solved).max()
        )


def test_at_light_load_the_map_follows_the_first_order_solution():
    """There the load is the long bearing's times 1 - tanh(L/D) / (L/D)."""
    found = validity_map("gumbel")
    ratio = found.length_ratios
    share = 1 - np.tanh(ratio) / ratio
    np.testing.assert_allclose(1 + found.long_load[:, 0], 1 / share, rtol=3e-3)
    np.testing.assert_allclose(1 + found.short_load[:, 0], ratio**2 / 3 / share, rtol=3e-3)


def test_past_a_round_bores_clearance_there_is_no_closed_form():
    lobes = {"type": "elliptical", "pad_arc": "160 deg", "preload": 0.5}
    comparison = rn.compare(changed(PLAIN, bearing=lobes, operation=at(1.1, 1.3)))
    assert comparison.result.load > 0
    assert not comparison.short_bearing
    assert not comparison.long_bearing


@pytest.mark.parametrize(
    ("case", "left_out"),
    [
        (rn.read_case(CASES / "tilting-pad.toml"), "the geometry of the tilting-pad bearing"),
        (rn.read_case(CASES / "partial.toml"), "the geometry of the partial bearing"),
        (rn.read_case(CASES / "worn.toml"), "the shape"),
        (rn.read_case(CASES / "fed-groove.toml"), "the supply pressure"),
        (PLAIN.replace({"tilt_about_y": 1e-3}), "the tilt"),
        (PLAIN.replace({"model.turbulence": "ng-pan"}), "turbulence"),
        (PLAIN.replace({"feeds": [GROOVE | {"angle": "280 deg"}]}), "a feed in the loaded zone"),
        (changed(TWO_GROOVE, operation=at(0.5, "130 deg")), "a feed in the loaded zone"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_the_closed_forms_do_not_describe_is_not_set_beside_them(run, case, left_out):
    rn.write_case(case.replace(ROUGH), "case.toml")
    status, out, err = run("compare", "case.toml")
    assert (status, "%" in out, f"they leave out {left_out}" in err) == (0, False, True)
    assert json.loads(run("compare", "case.toml", "--json")[1])["left_out"] == [left_out]
    run("solve", "case.toml", "--report", "a.html")
    assert "closed forms" not in Path("a.html").read_text(encoding="utf-8")


def test_a_full_film_is_set_beside_the_long_bearing_alone(run):
    out = run("compare", "--set", "cavitation=none")[1]
    assert ("Long" in out, "Short  " in out) == (True, False)
    found = validity_map("none")
    assert np.abs([found.short_load[0, :8], found.short_attitude_angle[0, :8]]).max() < 0.01


def test_a_coefficient_near_zero_is_off_by_a_share_of_the_largest(run):
    rn.write_case(changed(PLAIN, operation=at(0.7)), "case.toml")
    rows = re.findall(r"Stiffness .. +MN/m +(\S+) +(\S+) +(\S+) %", run("compare", "case.toml")[1])
    solved, short, off = np.array(rows, float).T
    assert abs(solved[1]) < 0.03 * solved[3]
    assert off == pytest.approx(100 * (short - solved) / solved[3], abs=0.1)


def test_each_refusal_has_a_fix_that_works():
    thrust = rn.read_case(CASES / "thrust.toml")
    with pytest.raises(rn.InputError, match="use solve instead"):
        rn.compare(thrust)
    assert rn.solve(thrust).minimum_film > 0
    with pytest.raises(rn.InputError, match=r"operation\.speed: .* give one"):
        rn.compare(PLAIN.replace({"speed": 0}))
    assert rn.compare(PLAIN).short_bearing["load"] == pytest.approx(5000, rel=1e-5)
