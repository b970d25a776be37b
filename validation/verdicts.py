"""Where a bound settles a check, would the fuller model have said the same?"""

import contextlib
import itertools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import reynolds as rn
from reynolds.results import fuller
from reynolds.results.confirmed_checks import MOST_CHANGE
from reynolds.results.solve import solve_quietly
from validation.robustness import FAMILIES, Random, log_uniform, pick, random_case

COUNT = 300

INTRODUCTION = """# Do the bounds give the fuller model's verdict?

A [check](design.md#checks) is not solved again where a bound settles it. `make verdicts` draws
seeded random cases, as [for convergence](validation-robustness.md), until each bound has settled
300 of them. It solves those on the fuller model, and rewrites this page.

- **The lining** gets the least limit that its bound passes. *Worst* is the conjugate model's rise
  over the bound's. Bushes conduct 1 to 250 W/(m K).
- **Laminar flow** is taken for granted up to a Reynolds number of 250, or less with a dam, step or
  taper; the cases are above 0.4 of that.
  *Worst* is the change that turbulence makes, over the 5 % that the check allows.
- **Whirl** is ruled out for a round bore, whole or in arcs of 150 deg or more, from an eccentricity
  ratio of 0.88. *Worst* is 1 if any rigid rotor whirls under Swift-Stieber or Elrod, and else 0.

The study fails if a verdict differs. *Unsolved* counts further cases that the fuller model has no
answer for.
"""


class Bound(NamedTuple):
    title: str
    draw: Callable[[Random], rn.Case]
    settles: Callable[[rn.Result], bool]
    used: Callable[[rn.Result], float]  # the fuller model fails from 1


class Agreement(NamedTuple):
    cases: int
    differing: list[int]  # their seeds
    worst: float
    unsolved: int


def _any_family(random: Random) -> rn.Case:
    case = random_case(pick(random, *FAMILIES), random)
    return case.replace({"model.turbulence": "none", "numerics.tolerance": 0.01})


def _lined(random: Random) -> rn.Case:
    bush = {"housing.thermal_conductivity": log_uniform(random, 1, 250)}
    return _any_family(random).replace(bush)


def _lining_used(result: rn.Result) -> float:
    case, bound = result.case, fuller.lining_bound(result.case, result.values)
    checks = solve_quietly(case.replace({"limits.peak_temperature": bound * 1.000001})).checks
    assert checks["peak_temperature"].model.startswith(fuller.BOUND)
    conjugate = case.replace(fuller.for_the_lining(case, result.values))
    lining = solve_quietly(conjugate, ["peak_lining_temperature"]).peak_lining_temperature
    supply = case.operation.supply_temperature
    return (fuller.with_allowance(case, lining) - supply) / (bound - supply)


def _turbulence_used(result: rn.Result) -> float:
    turbulent = solve_quietly(result.case.replace({"model.turbulence": "ng-pan"}))
    names = ("power_loss", "minimum_film")
    return max(abs(turbulent.values[n] / result.values[n] - 1) for n in names) / MOST_CHANGE


def _eccentric(random: Random) -> rn.Case:
    case = random_case(pick(random, "plain", "two-groove"), random)
    place = {"operation.load": None, "operation.eccentricity_ratio": random.uniform(0.88, 0.97)}
    return case.replace(place | {"model.cavitation": "gumbel", "model.turbulence": "none"})


def _whirls(result: rn.Result) -> float:
    place = {"operation.load": result.load, "operation.eccentricity_ratio": None}
    cases = (result.case.replace(place | {"cavitation": m}) for m in ("swift-stieber", "elrod"))
    return float(any(solve_quietly(case).critical_mass for case in cases))


BOUNDS = {
    "whirl": Bound(
        "Whirl",
        _eccentric,
        lambda r: r.checks["whirl"].passed,
        _whirls,
    ),
    "laminar": Bound(
        "Laminar flow",
        _any_family,
        lambda r: 0.4 < r.reynolds_number / fuller.surely_laminar(r.case, r.values) <= 1,
        _turbulence_used,
    ),
    "lining": Bound(
        "The lining",
        _lined,
        lambda r: fuller.lining_bound(r.case, r.values) < 673,  # K; no limit is higher
        _lining_used,
    ),
}


def examine(name: str, count: int = COUNT) -> Agreement:
    bound, used, unsolved = BOUNDS[name], {}, 0
    for seed in itertools.takewhile(lambda _: len(used) < count, itertools.count()):
        with contextlib.suppress(rn.NoSolutionError):
            result = solve_quietly(bound.draw(np.random.default_rng(seed)))
            if bound.settles(result):
                unsolved += 1
                used[seed] = bound.used(result)
                unsolved -= 1
    differing = [seed for seed, share in used.items() if share >= 1]
    return Agreement(len(used), differing, max(used.values()), unsolved)
