"""Each pad's own results."""

import math

import numpy as np
import pytest

import reynolds as rn
from tests.support import CASES, PLAIN, solved

FILLON = rn.read_case(CASES / "fillon.toml")


@pytest.mark.parametrize("speed", ["2000 rpm", "-2000 rpm"])
def test_they_are_those_of_each_pads_fields(speed):
    result = solved(FILLON, operation={"speed": speed}, numerics={"grid": [128, 16]})
    fields = result.fields
    for k in range(4):
        rows = fields.pad == k
        along, lining = fields.along[rows], fields.lining_temperature[rows]
        sensor = along[0] + math.radians(75) * (0.25 if speed.startswith("-") else 0.75)
        middle = np.interp(sensor, along, lining[:, len(fields.across) // 2])
        assert result.pad_sensor_temperature[k] == pytest.approx(middle, abs=0.05)
        assert result.pad_peak_temperature[k] == pytest.approx(lining.max(), abs=0.1)
        assert result.pad_minimum_film[k] == pytest.approx(fields.film_thickness[rows].min(), 2e-3)
        assert result.pad_peak_pressure[k] == pytest.approx(fields.pressure[rows].max(), 5e-3)


def test_the_worst_pad_is_the_bearings():
    result = rn.solve(rn.read_case(CASES / "elliptical.toml"))
    assert min(result.pad_minimum_film) == pytest.approx(result.minimum_film)
    assert max(result.pad_peak_pressure) == pytest.approx(result.peak_pressure)
    assert np.all(np.array(result.errors["pad_peak_pressure"]) > 0)


def test_a_bore_of_one_piece_has_none():
    assert rn.solve(PLAIN).pad_minimum_film is None


def test_a_pad_that_carries_nothing_is_named():
    result = solved(rn.read_case(CASES / "tilting-pad.toml"), bearing={"preload": 0})
    idle = [k + 1 for k, peak in enumerate(result.pad_peak_pressure) if not peak]
    (warning,) = (text for text in result.warnings if "carr" in text)
    assert idle
    assert all(str(number) in warning for number in idle)
