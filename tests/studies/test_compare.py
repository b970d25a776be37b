import numpy as np
import pytest

import reynolds as rn
from reynolds.studies.validity import validity_map
from tests.support import PLAIN, at, changed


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
