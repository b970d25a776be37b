"""How the oil of a groove enters the next film."""

import numpy as np
import pytest

import reynolds as rn
from reynolds.thermal.grooves import inlet_profile

GIVEN = np.array([0.0, 0.01, 0.04, 0.05, 0.2, 0.3, 0.4])  # from the wall to the runner; 1 in all
HOT, FRESH = 30.0, 2.0


def profile(kept):
    returned = 2 * GIVEN
    return inlet_profile(np.array([GIVEN, returned, HOT * returned, returned]), kept, FRESH)


@pytest.mark.parametrize("kept", [0.0, 0.3, 0.9, 0.95, 1.0, 1.5])
def test_the_inlet_has_the_heat_of_what_went_into_it(kept):
    share = min(kept, 1.0)
    assert GIVEN @ profile(kept) == pytest.approx(share * HOT + (1 - share) * FRESH)


def test_hot_oil_stays_on_the_runner_and_fresh_oil_enters_beside_the_wall():
    assert profile(0.7) == pytest.approx([FRESH] * 5 + [HOT] * 2)


def test_a_drop_of_fresh_oil_hardly_cools_the_wall():
    assert profile(1 - 1e-4) == pytest.approx(HOT, abs=0.03)


def test_a_groove_that_just_fills_the_next_film_has_a_steady_state():
    case = rn.Case(
        bearing={
            "type": "two-groove",
            "diameter": "54.62 mm",
            "length": "26.8 mm",
            "radial_clearance": "55.95 um",
            "pad_arc": "147.97 deg",
            "groove_length": "16.56 mm",
        },
        lubricant={"grade": "ISO VG 32"},
        operation={
            "speed": "5215 rpm",
            "load": "3750 N",
            "supply_temperature": "30.1 degC",
            "supply_pressure": "27.28 kPa",
        },
        model={"cavitation": "swift-stieber", "thermal": "conjugate"},
        numerics={"tolerance": 0.05},
    )
    assert rn.solve(case).convergence.tolerance_met
