"""The worst that tolerances can do to each check."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from reynolds.analysis.result import Record
from reynolds.analysis.solve import solve_quietly
from reynolds.analysis.verdict import Check
from reynolds.case import Case
from reynolds.errors import InputError, NoSolutionError
from reynolds.studies.bounds import Tolerance

MOST_TOLERANCES = 10


@dataclass(frozen=True)
class Corner:
    """A check where it is at its worst, and the inputs there, in SI."""

    check: Check
    inputs: Mapping[str, Any]


def worst_corners(case: Case, tolerances: Sequence[Tolerance]) -> dict[str, Corner]:
    """By the checks' names, over every mix of the tolerances' two ends."""
    if len(tolerances) > MOST_TOLERANCES:
        raise InputError(
            f"{len(tolerances)} tolerances are past the limit of {MOST_TOLERANCES}; use fewer"
        )
    worst: dict[str, Corner] = {}
    keys = [each.input.key for each in tolerances]
    for ends in itertools.product(*(each.ends(case) for each in tolerances)) if keys else ():
        inputs = dict(zip(keys, ends, strict=True))
        try:
            checks = solve_quietly(case.replace(inputs)).checks
        except InputError as error:
            raise InputError(f"a tolerance is too wide: {error}") from None
        except NoSolutionError as error:
            place = ", ".join(each.input.assignment(inputs[each.input.key]) for each in tolerances)
            raise NoSolutionError(f"in the corner {place}: {error}") from None
        for name, check in checks.items():
            if name not in worst or _badness(check) > _badness(worst[name].check):
                worst[name] = Corner(check, Record(inputs))
    return worst


def _badness(check: Check) -> float:
    """To be unknown is worse than any pass, and better than any failure."""
    return 0.0 if check.margin is None else -check.margin
