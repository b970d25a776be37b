import math

import numpy as np
import pytest

import reynolds as rn
from tests.independent import circular_film, journal_totals
from tests.support import GROOVE, PLAIN, TWO_GROOVE, at, changed, solved

CONDUCTANCE = 1e-12 / (12 * 0.02)  # h^3 / (12 mu) with the journal centred
STILL = at(0.0) | {"speed": 0, "supply_pressure": 2e5}


def test_a_circumferential_groove_leaks_as_two_annular_slits():
    feed = {"kind": "circumferential-groove", "width": "6 mm", "axial_position": "7 mm"}
    result = solved(
        PLAIN,
        bearing={"feeds": [feed]},
        operation=STILL | {"eccentricity_ratio": 0.5, "attitude_angle": 0},
    )
    slits = CONDUCTANCE * 2e5 * math.pi * 0.1 * (1 / 0.015 + 1 / 0.029)
    assert result.side_flow == pytest.approx(slits * (1 + 1.5 * 0.5**2), rel=1e-4)


def test_a_hole_leaks_as_a_round_source_between_two_open_sides():
    feed = {"kind": "hole", "angle": "10 deg", "diameter": "3 mm"}
    result = solved(PLAIN, bearing={"feeds": [feed]}, operation=STILL)
    by_images = math.tau * CONDUCTANCE * 2e5 / math.log(2 * 0.05 / (math.pi * 0.0015))
    assert result.side_flow == pytest.approx(by_images, rel=2e-3)


def test_a_circumferential_groove_makes_two_short_bearings():
    feed = {"kind": "circumferential-groove", "width": "10 mm"}
    whole = solved(PLAIN, bearing={"feeds": [feed]}, operation=at(0.7))
    land = solved(PLAIN, bearing={"length": "20 mm"}, operation=at(0.7))
    assert [whole.load, whole.power_loss] == pytest.approx(
        [2 * land.load, 2 * land.power_loss], rel=3e-4
    )


def test_a_short_groove_under_pressure_matches_an_independent_solver():
    feed = {"kind": "axial-groove", "angle": "0 deg", "arc": "20 deg", "length": "25 mm"}
    result = solved(
        PLAIN, bearing={"feeds": [feed]}, operation=at(0.6, 0.8) | {"supply_pressure": 4e5}
    )

    def groove(t, z):
        return np.where(
            (np.cos(t) > math.cos(math.radians(10.01))) & (abs(z) < 0.01251), 4e5, np.nan
        )

    expected = journal_totals(circular_film(result), result.case, (432, 64), held=groove)
    assert [result.force_x, result.force_y] == pytest.approx(expected[:2], abs=2e-3 * result.load)


def test_two_grooves_are_a_plain_bore_with_those_feeds():
    feeds = [{"kind": "axial-groove", "angle": a, "arc": "20 deg"} for a in ("0 deg", "180 deg")]
    plain = solved(TWO_GROOVE, bearing={"type": "plain", "pad_arc": None, "feeds": feeds})
    for name in ("minimum_film", "attitude_angle", "power_loss", "inlet_flow"):
        assert plain.values[name] == pytest.approx(rn.solve(TWO_GROOVE).values[name], rel=5e-4)


def test_two_grooves_carry_what_their_two_arcs_do():
    def force(**bearing):
        result = solved(TWO_GROOVE, bearing=bearing, operation=at(0.4, 1.0))
        return np.array([result.force_x, result.force_y])

    arcs = sum(force(type="partial", first_pad_angle=angle) for angle in ("90 deg", "270 deg"))
    assert force() == pytest.approx(arcs, abs=3e-4 * np.hypot(*arcs))


def test_a_partial_arc_cannot_carry_a_load_that_points_away():
    with pytest.raises(rn.NoSolutionError, match="load points"):
        solved(TWO_GROOVE, bearing={"type": "partial"}, operation={"load_direction": "90 deg"})


def test_a_tilted_journal_matches_an_independent_solver():
    tilt = {"tilt_about_x": 9e-4, "tilt_about_y": -6e-4}
    result = solved(PLAIN, operation=tilt)
    film = circular_film(result, **tilt)
    force_x, force_y, about_x, about_y, peak = journal_totals(film, result.case, (360, 64))
    assert [force_x, force_y] == pytest.approx([0, 5000], abs=3)
    assert [result.moment_about_x, result.moment_about_y] == pytest.approx(
        [about_x, about_y], rel=2e-3
    )
    assert result.peak_pressure == pytest.approx(peak, rel=3e-3)
    edges = film(np.linspace(0, math.tau, 20001)[:, None], np.array([-0.025, 0.025]))
    assert result.minimum_film == pytest.approx(edges.min(), rel=1e-4)
    assert result.moment_about_x * 9e-4 < 0  # the film pushes back


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"operation": {"tilt_about_x": "5 mrad"}}, "closes the film at the ends"),
        ({"operation": at(0.9, 0) | {"tilt_about_x": "1 mrad"}}, "closes the film at this tilt"),
        ({"operation": at(1.0)}, "closes the film"),
        ({"operation": {"supply_pressure": 1e5}}, "no feed to act on"),
        ({"bearing": {"feeds": [GROOVE | {"length": "60 mm"}]}}, "past the end"),
        (
            {
                "bearing": {"feeds": [GROOVE | {"length": None}]},
                "operation": {"supply_pressure": 1e5},
            },
            "open at the end",
        ),
        ({"bearing": {"type": "two-groove", "pad_arc": "190 deg"}}, "overlap"),
        ({"model": {"cavitation_pressure": -1e4}}, "only cavitation"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, advice):
    with pytest.raises(rn.InputError, match=advice):
        changed(PLAIN, **changes)
