import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import reynolds as rn
from tests.independent import circular_film, journal_totals
from tests.support import GROOVE, MODELS, PLAIN, ROUGH, TWO_GROOVE, at, changed, solved

HOLE = {"kind": "hole", "angle": "90 deg", "diameter": "6 mm", "axial_position": "5 mm"}
RING = {"kind": "circumferential-groove", "width": "6 mm"}
ELROD = {"cavitation": "elrod"}


def test_swift_stieber_matches_an_independent_solver():
    result = solved(
        PLAIN,
        operation=at(0.8, "270 deg") | {"load_direction": "270 deg"},
        model={"cavitation": "reynolds"},
    )
    along_widest_gap = lambda t, z: np.where(t == 0, 0.0, np.nan)  # noqa: E731
    expected = journal_totals(
        circular_film(result), result.case, (512, 32), held=along_widest_gap, rupture=True
    )
    assert [result.force_x, result.force_y] == pytest.approx(expected[:2], abs=5e-4 * result.load)


@pytest.mark.parametrize("e", [0.8, 0.9])
def test_an_endless_bearing_passes_the_flow_of_its_rupture_point(e):
    """In one dimension p = p' = 0 at the rupture, which quadrature finds."""

    def pressure_at(end):
        film = lambda t: 1 + e * math.cos(t)  # noqa: E731
        return quad(lambda t: (film(t) - film(end)) / film(t) ** 3, 0, end)[0]

    film = 1e-4 * (1 + e * math.cos(brentq(pressure_at, math.pi, 1.5 * math.pi)))
    result = solved(
        PLAIN, bearing={"length": "1000 m"}, operation=at(e), model={"cavitation": "swift-stieber"}
    )
    assert result.inlet_flow == pytest.approx(
        PLAIN.operation.speed * 0.05 * film / 2 * 1000, rel=2e-3
    )


@pytest.mark.parametrize("cavitation", [*MODELS, "none"])
@pytest.mark.parametrize("case", [PLAIN, TWO_GROOVE], ids=["ring", "pads"])
def test_what_enters_leaves_by_the_sides_or_the_end(case, cavitation):
    result = solved(case, model={"cavitation": cavitation})
    assert result.inlet_flow == pytest.approx(result.side_flow + result.outlet_flow, rel=1e-10)


@pytest.mark.parametrize("feed", [GROOVE, HOLE, RING], ids=lambda feed: feed["kind"])
@pytest.mark.parametrize("solver", ["direct", "sor"])
def test_under_elrod_the_feed_gives_what_the_sides_lose(feed, solver):
    result = solved(
        PLAIN.replace(ROUGH),
        bearing={"feeds": [feed]},
        operation={"supply_pressure": "2 bar"},
        model=ELROD,
        numerics={"solver": solver},
    )
    assert result.inlet_flow == pytest.approx(result.side_flow, rel=1e-8)
    fill, pressure = result.fields.fill_fraction, result.fields.pressure
    assert 0 < fill.min() < 0.5
    assert pressure.min() >= -1e-3
    assert not (pressure * (1 - fill)).any()


@pytest.mark.parametrize("bearing", [{}, {"type": "partial", "pad_arc": "120 deg"}])
def test_elrods_load_is_swift_stiebers_where_the_film_does_not_re_form(bearing):
    elrod, stieber = (
        solved(PLAIN, bearing=bearing, operation=at(0.7), model={"cavitation": m})
        for m in ("jfo", "reynolds")
    )
    assert elrod.load == pytest.approx(stieber.load, rel=1e-7)
    assert elrod.power_loss < stieber.power_loss


def test_the_fill_of_a_ruptured_zone_thins_as_the_gap_opens():
    fields = solved(PLAIN, model=ELROD, numerics={"grid": [1024, 16]}).fields
    fill, film = fields.fill_fraction[:-1, 8], fields.film_thickness[:-1, 8]
    carried = (fill * film)[fill < 1]
    assert carried == pytest.approx(film[fill < 1][0], rel=0.01)


def test_a_deep_cavitation_pressure_leaves_the_film_full():
    deep = solved(
        PLAIN,
        operation=at(0.3),
        bearing={"feeds": [RING]},
        model=ELROD | {"cavitation_pressure": "-90 bar"},
    )
    assert deep.attitude_angle == pytest.approx(math.pi / 2, abs=1e-4)
    shallow = solved(deep.case, model={"cavitation_pressure": "-0.3 bar"})
    assert shallow.fields.pressure.min() == pytest.approx(-3e4)


@pytest.mark.parametrize("bearing", [{}, {"feeds": [GROOVE]}], ids=["line", "groove"])
def test_a_short_supply_starves_the_film(bearing):
    case = changed(
        PLAIN.replace(ROUGH),
        bearing=bearing,
        model=ELROD,
        operation={"supply_pressure": 1e5 * bool(bearing)},
    )
    flooded = rn.solve(case)
    ample, short = (
        solved(case, operation={"supply_flow": k * flooded.side_flow}) for k in (2, 0.2)
    )
    assert ample.minimum_film == pytest.approx(flooded.minimum_film, rel=1e-8)
    assert short.side_flow == pytest.approx(0.2 * flooded.side_flow, rel=1e-7)
    assert (short.feed_pressure, ample.feed_fill) == (0, 1)
    assert 0 < short.feed_fill < 1
    assert short.minimum_film < flooded.minimum_film


def test_a_supply_that_is_a_little_short_lowers_the_feed_pressure_first():
    case = changed(
        PLAIN.replace(ROUGH),
        bearing={"feeds": [GROOVE]},
        model=ELROD,
        operation={"supply_pressure": 3e5},
    )
    metered = solved(case, operation={"supply_flow": 0.8 * rn.solve(case).side_flow})
    assert 0 < metered.feed_pressure < 3e5
    same = solved(case, operation={"supply_pressure": metered.feed_pressure})
    assert same.side_flow == pytest.approx(metered.side_flow, rel=1e-3)


def test_other_models_warn_when_they_assume_oil_that_is_not_there():
    with pytest.warns(rn.ModelWarning, match="would let it starve"):
        solved(PLAIN, operation={"supply_flow": "0.1 L/min"})
    with pytest.warns(rn.ModelWarning, match="invents the rest"):
        solved(PLAIN.replace(ROUGH), bearing={"feeds": [HOLE]})
