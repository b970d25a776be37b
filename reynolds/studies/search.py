"""The search for the best design that passes its checks.

Each mix of the listed choices is searched by itself: a Sobol sample of the ranges, and then COBYQA
from its best points. The results are smooth only to the grid's error, so no gradients are taken.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import NonlinearConstraint, minimize

from reynolds.arrays import Floats
from reynolds.case import Case
from reynolds.criteria.limits import CHECKS
from reynolds.errors import InputError, NoSolutionError, ReynoldsError
from reynolds.results.fuller import BOUND
from reynolds.results.result import Result, confirmations_in
from reynolds.results.solve import solve_quietly
from reynolds.studies.bounds import Freedom

MOST_RANGES, MOST_MIXES = 6, 200
_CLEAR = 1e-4  # the margin that is aimed for, so that the last steps land on the passing side
_UNSOLVED = 10.0  # what a point with no answer costs, and fails by


class Trial(NamedTuple):
    inputs: dict[str, Any]
    cost: float
    margins: dict[str, float]  # of the checks that have a verdict
    error: ReynoldsError | None = None

    @property
    def rank(self) -> tuple[float, float]:
        """Less is better: first by how much it fails, and then by its cost."""
        failing = sum(math.asinh(max(-margin, 0.0)) for margin in self.margins.values())
        return math.inf if self.error else failing, self.cost


def search(case: Case, freedoms: Sequence[Freedom], cost: Callable[[Result], float]) -> list[Trial]:
    """All that was tried, with the best first. `cost` is a logarithm."""
    ranges = [each for each in freedoms if each.continuous]
    choices = {each.input.key: each.values for each in freedoms if not each.continuous}
    mixes = math.prod(map(len, choices.values()))
    if len(ranges) > MOST_RANGES or mixes > MOST_MIXES:
        raise InputError(
            f"{len(ranges)} ranges and {mixes} mixes of choices are past the limit of "
            f"{MOST_RANGES} and {MOST_MIXES}; vary less"
        )

    def searched(subject: Case, mix: dict[str, Any]) -> list[Trial]:
        return sorted(_Box(subject, mix, ranges, cost).searched(), key=lambda trial: trial.rank)

    # Branch and bound, since fuller models are slow: their checks can only make a mix worse.
    unconfirmed = case.replace({"limits.confirm": False})
    every = [dict(zip(choices, mix, strict=True)) for mix in itertools.product(*choices.values())]
    bounds = [(mix, searched(unconfirmed, mix)) for mix in every]
    confirmed, others = list[Trial](), list[Trial]()
    for mix, (bound, *rest) in sorted(bounds, key=lambda each: each[1][0].rank):
        others += rest
        if confirmed and confirmed[0].rank <= bound.rank:
            others.append(bound)
            continue
        found = [_tried(case, bound.inputs, cost)]
        if ranges and bound.rank[0] == 0 < found[0].rank[0]:
            found += searched(case, mix)
        confirmed = sorted(confirmed + found, key=lambda trial: trial.rank)
    return confirmed + others


class _Box:
    """The ranges as a unit cube, with one mix of the choices."""

    def __init__(
        self,
        case: Case,
        fixed: dict[str, Any],
        ranges: list[Freedom],
        cost: Callable[[Result], float],
    ) -> None:
        self._case, self._fixed, self._ranges, self._cost = case, fixed, ranges, cost
        self._trials: dict[tuple[float, ...], Trial] = {}

    def searched(self) -> list[Trial]:
        from scipy.stats import qmc  # slow, and every plot and report imports this module

        size = len(self._ranges)
        if not size:
            return [self._at(np.zeros(0))]
        sample = qmc.Sobol(size, scramble=False).random_base2(min(size + 2, 7))
        points = [*sample, *map(np.array, itertools.product((0.0, 1.0), repeat=size))]
        first, *others = sorted(points, key=lambda point: self._at(point).rank)
        for start in (first, next(point for point in others if np.abs(point - first).max() > 0.3)):
            if not self._at(start).error:
                self._polish(start)
        return list(self._trials.values())

    def _polish(self, start: Floats) -> None:
        def margins(point: Floats) -> Floats:
            trial = self._at(point)
            absent = -_UNSOLVED if trial.error else 1.0
            return np.arcsinh([min(trial.margins.get(name, absent), 1.0) for name in CHECKS])

        worst = self._at(start).cost + _UNSOLVED
        minimize(
            lambda point: min(self._at(point).cost, worst),
            start,
            method="COBYQA",
            bounds=[(0.0, 1.0)] * len(start),
            constraints=NonlinearConstraint(margins, _CLEAR, np.inf),
            options={
                "initial_tr_radius": 0.15,
                "final_tr_radius": 2e-4,
                "feasibility_tol": _CLEAR / 2,
                "maxfev": 60 * len(start),
            },
        )

    def _at(self, point: Floats) -> Trial:
        key = tuple(np.clip(point, 0.0, 1.0).round(12).tolist())
        if key not in self._trials:
            inputs = {
                each.input.key: _between(each.values, x)
                for each, x in zip(self._ranges, key, strict=True)
            }
            self._trials[key] = _tried(self._case, inputs | self._fixed, self._cost)
        return self._trials[key]


def _tried(case: Case, inputs: dict[str, Any], cost: Callable[[Result], float]) -> Trial:
    try:
        result = solve_quietly(case.replace(inputs))
    except (InputError, NoSolutionError) as error:
        return Trial(inputs, math.inf, {}, error)
    for found in confirmations_in(result).values():
        if found.failure:
            failure = NoSolutionError(f"on the model {found.model}, {found.failure}")
            return Trial(inputs, math.inf, {}, failure)
    # A bound's margin would bind where the real one has room.
    margins = {
        name: check.margin
        for name, check in result.checks.items()
        if check.margin is not None and not check.model.startswith(BOUND)
    }
    return Trial(inputs, cost(result), margins)


def _between(ends: tuple[float, ...], share: float) -> float:
    """By even ratios where it can be, since a bearing follows powers of its sizes."""
    low, high = ends
    value = low * (high / low) ** share if low > 0 else low + share * (high - low)
    # Eight figures are as good as all, and a design's file then reads in engineering units.
    return high if share == 1 else min(max(float(f"{value:.8g}"), low), high)
