import math
import pickle

import numpy as np
import pytest

import reynolds as rn
from tests.independent import circular_film, journal_totals
from tests.support import CASES, MODELS, PLAIN, TWO_GROOVE, at, changed, solved


def barrel(angle, z):
    return 30e-6 * (z / 0.025) ** 2 * (1 + 0.5 * np.cos(angle)) + 5e-6 * np.sin(2 * angle)


def pocket(angle, z):
    return 40e-6 if 3.3 < angle < 4.1 and abs(z) < 0.013 else 0.0  # one point at a time


@pytest.mark.parametrize("cavitation", MODELS)
@pytest.mark.parametrize("case", [PLAIN, TWO_GROOVE], ids=["ring", "pads"])
def test_an_even_depth_is_a_wider_clearance(case, cavitation):
    case = changed(case, model={"cavitation": cavitation})
    shaped = solved(case, bearing={"shape": lambda angle, z: 20e-6})
    wider = solved(case, bearing={"radial_clearance": "120 um"})
    for name in ("minimum_film", "attitude_angle", "peak_pressure", "side_flow", "inlet_flow"):
        assert shaped.values[name] == pytest.approx(wider.values[name], rel=5e-4)


def test_a_function_matches_an_independent_solver():
    result = solved(PLAIN, bearing={"shape": barrel}, operation=at(0.7, 0.6))

    def film(t, z):
        return circular_film(result)(t, z) + barrel(t, z)

    expected = journal_totals(film, result.case, (360, 64))
    assert [result.force_x, result.force_y] == pytest.approx(expected[:2], abs=5e-4 * result.load)
    assert result.minimum_film == pytest.approx(
        film(np.linspace(0, math.tau, 20001), 0.0).min(), rel=1e-6
    )


def test_fine_dimples_are_not_missed_by_the_coarse_grids():
    def ripple(angle, z):
        return 10e-6 * (1 + np.cos(96 * angle)) + 0 * z

    result = solved(PLAIN, bearing={"shape": ripple}, operation=at(0.6, 0.8))
    fine = solved(result.case, numerics={"grid": [8192, 128]})
    assert abs(result.load - fine.load) < result.errors["load"] + 2e-4 * fine.load


def test_steps_in_a_function_get_grid_lines():
    fields = solved(TWO_GROOVE, bearing={"shape": pocket}, numerics={"tolerance": 0.01}).fields
    for lines, edge in ((fields.along, 3.3), (fields.along, 4.1), (fields.across, 0.013)):
        assert np.abs(lines - edge).min() < 1e-9


@pytest.mark.parametrize("shape", [barrel, pocket, lambda angle, z: 1e-5 * np.cos(angle)])
def test_a_function_is_stored_with_its_case(shape, tmp_path):
    case = changed(TWO_GROOVE, bearing={"shape": shape}, numerics={"grid": [64, 16]})
    rn.write_case(case, tmp_path / "case.toml")
    stored = rn.read_case(tmp_path / "case.toml")
    assert rn.solve(stored).minimum_film == pytest.approx(rn.solve(case).minimum_film, rel=2e-3)
    assert rn.solve(pickle.loads(pickle.dumps(case))).minimum_film == rn.solve(case).minimum_film
    rn.write_case(stored, tmp_path / "again.toml")
    assert rn.read_case(tmp_path / "again.toml") == stored


def test_a_table_in_a_file_equals_the_function_that_it_samples(tmp_path):
    rows = [
        f"{angle};{z};{1e6 * barrel(math.radians(angle), z / 1e3):.4f}".replace(".", ",")
        for z in np.linspace(-25, 25, 41)
        for angle in range(0, 360, 3)
    ]
    (tmp_path / "bore.csv").write_text(
        "\n".join(["Angle (deg);Axial position (mm);Depth (µm)", *rows]), "cp1252"
    )
    table, function = (
        solved(PLAIN, bearing={"shape": s}) for s in (rn.read_shape(tmp_path / "bore.csv"), barrel)
    )
    assert table.minimum_film == pytest.approx(function.minimum_film, rel=2e-3)


def test_a_case_file_finds_its_table_beside_it():
    worn = rn.solve(rn.read_case(CASES / "worn.toml"))
    assert worn.attitude_angle < solved(worn.case, bearing={"shape": None}).attitude_angle - 0.1


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("angle [deg],depth [um]\n0,1\n10,\n", "row 3, depth: is empty"),
        ("angle,depth [um]\n0,1\n10,2\n", "row 2, angle: 0 has no unit"),
        ("angle [deg],z [mm],depth [um]\n0,0,1\n0,1,1\n9,0,1\n", "give each pair once"),
        ("angle [deg],dpth [um]\n0,1\n10,2\n", "dpth: is not a known column"),
        ("1,2\n3,4\n", "has no header"),
    ],
)
def test_a_faulty_table_is_refused(text, advice, tmp_path):
    (tmp_path / "wear.csv").write_text(text)
    with pytest.raises(rn.InputError, match=advice) as refusal:
        rn.read_shape(tmp_path / "wear.csv")
    assert "wear.csv" in str(refusal.value)


@pytest.mark.parametrize(
    ("shape", "advice"),
    [
        (lambda angle, z: 20.0, "must be in metres"),
        (lambda angle: 0.0, "the function failed"),
        (lambda angle, z: -2e-4, "closes the film"),
    ],
)
def test_a_faulty_function_is_refused(shape, advice):
    with pytest.raises(rn.InputError, match=advice):
        solved(PLAIN, bearing={"shape": shape})


@pytest.mark.parametrize("load", [1000, 2813])
def test_a_preload_that_is_given_as_a_shape_is_that_preload(load):
    case = rn.read_case(CASES / "tilting-pad.toml").replace({"load": load})
    pads, pitch = case.bearing, 2 * np.pi / case.bearing.pads

    def relief(angle, z):
        psi = (angle - pads.first_pad_angle + pitch / 2) % pitch - pitch / 2
        return pads.radial_clearance * (1 - np.cos(psi)) + 0 * z

    machined, shaped = rn.solve(case), rn.solve(case.replace({"preload": 0, "shape": relief}))
    assert shaped.pad_load == pytest.approx(machined.pad_load, rel=3e-3)
    assert shaped.minimum_film == pytest.approx(machined.minimum_film, rel=2e-3)


TAPER = 0.0


def tapered(angle, z):
    return TAPER * z / 0.025


def test_a_function_that_reads_a_variable_is_surveyed_anew(monkeypatch):
    case = TWO_GROOVE.replace({"bearing.shape": tapered})
    for taper in (0.0, 10e-6, 20e-6):
        monkeypatch.setitem(globals(), "TAPER", taper)
        result = rn.solve(case)
    table = rn.FilmShape.from_table([0, 7], [-0.025, 0.025], [[-20e-6, 20e-6]] * 2)
    assert result.minimum_film == pytest.approx(17.02e-6, abs=1e-8)
    fresh = solved(TWO_GROOVE, bearing={"shape": table})
    assert result.minimum_film == pytest.approx(fresh.minimum_film, rel=1e-3)


def test_a_result_keeps_the_shape_that_it_was_solved_with():
    results = []
    for depth in (5e-6, 20e-6):
        case = TWO_GROOVE.replace({"bearing.shape": lambda angle, z: depth * (z / 0.025) ** 2})  # noqa: B023
        results.append(rn.solve(case))
    assert results[-1].case == case
    for result, own in zip(results, (5e-6, 20e-6), strict=True):
        film = result.fields.film_thickness
        assert film[0, 0] - film[0].min() == pytest.approx(own)
        assert rn.Case.from_dict(result.case.to_dict()).bearing.shape.depth.max() == pytest.approx(
            own
        )
        again = rn.solve(pickle.loads(pickle.dumps(result)).case)
        assert again.minimum_film == pytest.approx(result.minimum_film, rel=1e-3)
