"""Each remedy that a failed check proposes is followed, and must move its value the right way."""

import contextlib

import numpy as np
import pytest

import reynolds as rn
from reynolds.criteria.limits import CHECKS
from reynolds.results.cures import cures
from tests.support import CASES, GROOVE, PLAIN, TWO_GROOVE, at, changed
from validation.robustness import FAMILIES, random_case

# No bearing meets these.
STRICT = {
    "limits": {
        "least_eccentricity_ratio": 0.0,
        "most_eccentricity_ratio": 0.01,
        "film_ratio": 1e4,
        "minimum_film": "5 mm",
        "mean_pressure": "1 kPa",
        "peak_pressure": "1 kPa",
        "peak_temperature": "0 degC",
        "groove_angle": "179 deg",
        "reynolds_number": 1,
        "critical_mass_ratio": 1e6,
    },
    "surfaces": {"shaft_roughness": "1 um", "bearing_roughness": "1 um"},
    "numerics.tolerance": 0.1,
}
LIGHT = {"limits.least_eccentricity_ratio": 50, "limits.most_eccentricity_ratio": 99}


def useless_advice(case, only=None):
    result, found = rn.solve(alone(case, only) if only else case), []
    failed = [check for check in result.checks.values() if check.verdict == "fail"]
    assert failed
    for check in failed:
        for remedy in cures(check, case, result.values):
            assert remedy.words in check.advice[0].lower() + check.advice[1:]
            after = rn.solve(alone(case.replace(remedy.changes), check.name)).checks.get(check.name)
            if after and after.verdict == "fail" and not is_better(after, check):
                found.append((check.name, remedy.words))
    return found


def alone(case, name):
    """The other checks would solve again for nothing."""
    return case.replace({"limits.skip": [*case.limits.skip, *(k for k in CHECKS if k != name)]})


def is_better(after, before):
    """The limit on a laminar model's Reynolds number depends on what turbulence would change."""
    return (
        after.value < before.value if after.name == "turbulence" else after.margin > before.margin
    )


def strict(case):
    is_journal = hasattr(case.bearing, "diameter")
    return case.replace(STRICT | {"operation.rotor_mass": 100.0 if is_journal else None})


@pytest.mark.parametrize("kind", FAMILIES)
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_on_random_bearings(kind, seed):
    case = strict(random_case(kind, np.random.default_rng(seed)))
    with contextlib.suppress(rn.NoSolutionError):
        rn.solve(case)
        case = case.replace({"model.thermal": "lumped"})
    assert useless_advice(case) == []
    if hasattr(case.bearing, "diameter") and not kind.startswith("hydrostatic"):
        assert useless_advice(case.replace(LIGHT), only="eccentricity_ratio") == []


HEATED = changed(
    TWO_GROOVE, lubricant={"grade": "ISO VG 32"}, operation={"supply_temperature": 313}
)


@pytest.mark.parametrize(
    "case",
    [
        changed(HEATED, operation={"tilt_about_x": "1 mrad"}),
        changed(HEATED, operation={"supply_flow": "0.3 L/min"}, model={"cavitation": "elrod"}),
        changed(HEATED, operation={"load_direction": "310 deg"}),
        changed(HEATED, operation=at(0.7)),
        changed(PLAIN, bearing={"feeds": [GROOVE | {"angle": "300 deg"}]}),
        changed(
            rn.read_case(CASES / "slider.toml"), operation={"load": None, "minimum_film": 2e-5}
        ),
    ],
    ids=["tilted", "starved", "askew", "placed", "fed", "at a film"],
)
def test_on_other_kinds_of_problem(case):
    assert useless_advice(strict(case)) == []


def test_a_large_thrust_bearing_is_not_told_to_widen_a_clearance():
    pads = {"pads": 12, "pad_arc": "25 deg", "offset": 0.55}
    case = rn.Case(
        bearing={"type": "thrust", "inner_diameter": 1.4, "outer_diameter": 2.6} | pads,
        lubricant={"grade": "ISO VG 46"},
        operation={"speed": "150 rpm", "load": "11 MN", "supply_temperature": "40 degC"},
        limits={"lining": "babbitt"},
    )
    advice = rn.solve(case).checks["peak_temperature"].advice
    assert "clearance" not in advice
    assert "outer_diameter" in advice
    assert useless_advice(case) == []


@pytest.mark.parametrize("thermal", ["isothermal", "conjugate"])
def test_a_laminar_model_of_a_turbulent_film(thermal):
    fast = changed(HEATED, operation={"speed": "25000 rpm"}, lubricant={"grade": "ISO VG 10"})
    case = changed(fast, model={"thermal": thermal}, numerics={"tolerance": 0.1})
    assert "turbulence" in rn.solve(case).checks["turbulence"].advice
    assert useless_advice(case, only="turbulence") == []
