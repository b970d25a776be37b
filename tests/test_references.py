"""The validation's own means: its series solution, and its judging of a listed miss."""

import math

import pytest

from validation.sector import sector_pad
from validation.source import Row, Source, within


def test_the_series_has_the_squeeze_damping_of_a_square_plate():
    """That is 0.4217 mu B^4 / h^3, by the classical series for a rectangle."""
    pad = sector_pad(lambda angle: 1 + 0 * angle, 999.5, 1000.5, 1e-3, 1.0, 1.0)
    series = 1 - 192 / math.pi**5 * sum(math.tanh(n * math.pi / 2) / n**5 for n in range(1, 99, 2))
    assert pad["damping"] == pytest.approx(series, rel=1e-5)


@pytest.mark.parametrize(
    ("ours", "failures"), [(100.5, 1), (103.0, 0), (106.0, 1), (math.nan, 1)], ids=str
)
def test_a_listed_miss_may_neither_go_nor_grow(ours, failures):
    source = Source("name", "", "", "", list, misses={("series", 1.0, "load"): 5.0})
    row = Row("label", "series", 1.0, None, None)
    assert len(source.failures(row, [within("load", 100.0, ours, 0.01)])) == failures
