"""What the figures show, read back from their axes."""

import math

import numpy as np
import pytest
from matplotlib.patches import Circle, Wedge

import reynolds as rn
from tests.support import CASES, ROUGH, TWO_GROOVE, changed

PADS = rn.read_case(CASES / "tilting-pad.toml")
THRUST = rn.read_case(CASES / "thrust.toml")


def panel(figure, title):
    (axes,) = (each for each in figure.axes if each.get_title("left").startswith(title))
    return axes


def line(axes, name):
    return next(each for each in axes.lines if each.get_label().startswith(name)).get_data()


def names(figure):
    legends = [*figure.legends, *filter(None, (axes.get_legend() for axes in figure.axes))]
    return " | ".join(text.get_text() for legend in legends for text in legend.get_texts())


def test_a_journals_film_is_that_of_two_circles():
    result = rn.solve(TWO_GROOVE)
    degrees, film = line(panel(rn.plot(result), "Film thickness"), "Mid-plane")
    centres = 1.5 * math.pi + result.attitude_angle
    exact = 100 * (1 - result.eccentricity_ratio * np.cos(np.radians(degrees) - centres))
    on_pads = np.abs(degrees % 180 - 90) < 79.9
    assert film[on_pads] == pytest.approx(exact[on_pads], abs=0.1)
    assert np.isnan(film[np.abs(degrees - 180) < 9]).all()


@pytest.mark.parametrize("sign", [1, -1])
def test_a_tilted_journal_is_cut_where_its_film_is_thinnest(sign):
    tilts = {"tilt_about_x": sign * 0.9e-3, "tilt_about_y": sign * 0.4e-3}
    result = rn.solve(changed(TWO_GROOVE, operation=tilts))
    figure = rn.plot(result)
    _, edge = line(panel(figure, "Film thickness"), f"Edge, z = {sign * 25} mm")
    assert np.nanmin(edge) == pytest.approx(1e6 * result.minimum_film, rel=0.01)

    section = panel(figure, f"Section at z = {sign * 25} mm")
    (journal,) = (each for each in section.patches if isinstance(each, Circle) and each.radius == 1)
    bore = section.lines[0].get_xydata()
    gaps = np.hypot(*(bore - journal.center).T) - 1
    clearance = np.median(np.hypot(*bore.T)) - 1
    assert gaps.min() / clearance == pytest.approx(result.minimum_film / 100e-6, rel=0.05)


@pytest.mark.parametrize(("speed", "offset"), [(300.0, 0.6), (-300.0, 0.4)])
def test_pads_have_their_pivots_and_the_numbers_of_their_loads(speed, offset):
    result = rn.solve(PADS.replace(ROUGH | {"speed": speed, "bearing.offset": offset}))
    figure, pivots = rn.plot(result), 18 + 72 * np.arange(5)
    along = panel(figure, "Pressure along")
    assert {text.get_text(): text.xy[0] for text in along.texts} == pytest.approx(
        dict(zip("12345", pivots, strict=True))
    )
    section = panel(figure, "Section")
    tips = [complex(*each.xy[0]) for each in section.patches if len(getattr(each, "xy", ())) == 4]
    assert np.degrees(np.angle(tips)) % 360 == pytest.approx(pivots)
    loaded = next(t for t in section.texts if t.get_text() == str(result.pad_load.argmax() + 1))
    place = np.angle(complex(*loaded.get_position())) % math.tau
    assert abs(place - result.load_direction) < math.radians(36)


def test_recesses_have_the_numbers_of_their_pressures():
    result = rn.solve(rn.read_case(CASES / "hydrostatic-journal.toml").replace(ROUGH))
    along = panel(rn.plot(result), "Pressure along")
    curves = np.vstack([each.get_xydata() for each in along.lines if len(each.get_xdata()) > 2])
    shown = [curves[np.abs(curves[:, 0] - text.xy[0]).argmin(), 1] for text in along.texts]
    assert shown == pytest.approx(result.recess_pressure / 1e6)


def test_a_thrust_pad_is_drawn_as_its_sector():
    figure = rn.plot(rn.solve(THRUST.replace(ROUGH)))
    axes = panel(figure, "Pressure [")
    points = np.vstack([path.vertices for path in axes.collections[0].get_paths()]) @ [1, 1j]
    assert (np.abs(points).min(), np.abs(points).max()) == pytest.approx((50, 90), rel=1e-4)
    assert (np.degrees(np.ptp(np.angle(points))), axes.get_aspect()) == pytest.approx((38, 1))
    pads = [each for each in panel(figure, "The pads").patches if isinstance(each, Wedge)]
    assert [each.theta2 - each.theta1 for each in pads] == pytest.approx([38] * 8)


def test_a_thrust_pads_pivot_lies_at_its_offset():
    flat = {"bearing.offset": 0.6, "taper_height": None, "taper_fraction": None}
    axes = panel(rn.plot(rn.solve(THRUST.replace(ROUGH | flat))), "Pressure [")
    pivot = axes.lines[0].get_xydata() @ [1, 1j]
    assert np.degrees(np.angle(pivot)) == pytest.approx([90 + 0.1 * 38] * 2)


def test_a_campbell_diagram_joins_each_mode():
    result = rn.shaft.solve(rn.read_shaft(CASES / "shafts" / "rotor.toml"))
    axes = panel(rn.plot(result), "Damped")
    (speeds, first), (_, second) = line(axes, "Mode 1"), line(axes, "Mode 2")
    assert speeds == pytest.approx(result.whirl.speeds * 30 / math.pi)
    running = np.abs(speeds - 3000).argmin()
    assert first[running] < second[running]
    assert first[-1] > second[-1]  # they have crossed


@pytest.mark.parametrize(
    ("change", "drawn"),
    [({}, True), ({"tilt_about_x": 5e-4}, False), ({"load_direction": "10 deg"}, False)],
)
def test_the_short_bearing_is_drawn_only_beside_what_it_describes(change, drawn):
    case = TWO_GROOVE.replace(ROUGH | change)
    table = rn.sweep(case, {"speed": [300.0, 400.0]}, workers=1)
    for figure in (rn.plot(rn.solve(case)), rn.plot(table), rn.plot(table, kind="locus")):
        assert ("Short bearing" in names(figure)) == drawn


def test_a_sweeps_axes_take_a_prefix():
    table = rn.sweep(TWO_GROOVE.replace(ROUGH), {"operation.load": [5e3, 2e4]}, workers=1)
    axes = panel(rn.plot(table, y="load"), "Load [kN]")
    assert axes.get_xlabel() == "Load [kN]"
    np.testing.assert_allclose(axes.lines[0].get_xydata(), [[5, 5], [20, 20]])
