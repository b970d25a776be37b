import math

import numpy as np
import pytest
from scipy.integrate import quad, simpson

import reynolds as rn
from reynolds.closed_form import long, petroff, short
from tests.support import EXAMPLE, PLAIN, changed, keywords

BEARING = keywords(PLAIN)


@pytest.mark.parametrize(
    ("length", "heat_to_oil", "printed"),
    [
        ("10 mm", 1, "0.8086 29.75 9.120 17.16 4.200 3.829 7.265 162.6"),
        ("20 mm", 1, "0.5139 52.67 8.909 17.96 5.589 9.723 2.126 146.2"),
        ("10 mm", 1 / math.pi, "0.7801 32.21 12.21 7.09 5.261 4.399 6.738 161.0"),
        ("20 mm", 1 / math.pi, "0.4557 56.91 11.83 8.20 7.107 10.89 1.979 142.5"),
    ],
)
def test_the_worked_short_bearing_to_the_digits_given(length, heat_to_oil, printed):
    case = changed(EXAMPLE, bearing={"length": length}, model={"heat_to_oil": heat_to_oil})
    closed = rn.compare(case).short_bearing
    scales = {
        "eccentricity_ratio": 1,
        "attitude_angle": 180 / math.pi,
        "effective_viscosity": 1e3,
        "temperature_rise": 1,
        "friction_force": 1,
        "minimum_film": 1e6,
        "peak_pressure": 1e-6,
        "peak_pressure_angle": 180 / math.pi,
    }
    for (name, scale), text in zip(scales.items(), printed.split(), strict=True):
        assert f"{closed[name] * scale:.{len(text.split('.')[1])}f}" == text
    rise = short.temperature_rise(
        closed["eccentricity_ratio"],
        density=860,
        specific_heat=1760,
        heat_to_oil=heat_to_oil,
        **keywords(case, closed["effective_viscosity"]),
    )
    assert rise == pytest.approx(closed["temperature_rise"])


def test_petroffs_worked_example():
    bearing = {"diameter": 0.1, "length": 0.08, "radial_clearance": 50e-6, "viscosity": 0.05}
    bearing["speed"] = 600 * math.tau / 60
    assert round(petroff.friction_coefficient(5000, **bearing), 4) == 0.0158
    assert round(petroff.friction_torque(**bearing), 2) == 3.95
    assert round(petroff.power_loss(**bearing)) == 248


@pytest.mark.parametrize("e", [0.1, 0.5, 0.9])
@pytest.mark.parametrize(
    ("form", "options"), [(short, {}), (long, {}), (long, {"cavitation": False})]
)
def test_load_attitude_and_peak_follow_from_the_pressure(form, options, e):
    angles = np.linspace(0, math.tau, 20001)
    pressure = form.pressure(e, angles, **BEARING, **options)
    area = 0.05 * 0.05 * (2 / 3 if form is short else 1)
    force = -area * simpson(pressure * np.exp(-1j * angles), x=angles)
    assert form.load(e, **BEARING, **options) == pytest.approx(abs(force), rel=1e-6)
    assert form.attitude_angle(e, **options) == pytest.approx(np.angle(force), abs=1e-6)
    assert form.peak_pressure(e, **BEARING) == pytest.approx(pressure.max(), rel=1e-5)
    assert form.peak_pressure_angle(e) == pytest.approx(angles[pressure.argmax()], abs=4e-4)


def test_the_long_bearings_friction_is_the_integral_of_its_shear():
    e, radius, speed = 0.6, 0.05, BEARING["speed"]

    def shear(t):
        h = 1e-4 * (1 + e * math.cos(t))
        ahead, behind = (
            long.pressure(e, t + d, **BEARING, cavitation=False) for d in (1e-6, -1e-6)
        )
        return 0.02 * speed * radius / h + h / 2 * (ahead - behind) / (2e-6 * radius)

    expected = quad(shear, 0, math.tau)[0] * radius * 0.05
    assert long.friction_force(e, **BEARING, cavitation=False) == pytest.approx(expected, rel=1e-6)


def test_arrays_broadcast():
    es, bearing = np.array([[0.2], [0.7]]), BEARING | {"speed": np.array([50.0, -100.0, 200.0])}
    assert short.load(es, **bearing)[1, 2] == short.load(0.7, **BEARING | {"speed": 200.0})
    single = short.stiffness(0.7, **BEARING | {"speed": -100.0})
    np.testing.assert_allclose(short.stiffness(es, **bearing)[1, 1], single)


@pytest.mark.parametrize("e", [1.0, -0.1, [0.5, math.nan]])
def test_a_closed_film_is_refused(e):
    with pytest.raises(rn.InputError, match="below 1"):
        short.load(e, **BEARING)


@pytest.mark.parametrize("form", [short, long])
def test_the_eccentricity_ratio_is_the_inverse_of_the_load(form):
    es = np.array([0.0, 0.3, 0.999])
    assert form.eccentricity_ratio(form.load(es, **BEARING), **BEARING) == pytest.approx(es)


def test_one_mapping_serves_every_formula_but_a_strange_keyword_does_not():
    assert short.attitude_angle(0.5, **BEARING) == pytest.approx(math.atan(math.pi * 0.75**0.5 / 2))
    with pytest.raises(TypeError, match="clearence"):
        short.minimum_film(0.5, clearence=1e-4, **BEARING)
