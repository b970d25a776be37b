"""Checks as tables."""

from collections import Counter
from collections.abc import Iterable

from reynolds.analysis.verdict import Check
from reynolds.units.display import System
from reynolds.views.page import Part

VERDICTS = {"pass": "pass", "fail": "FAIL", "unknown": "not checked"}


def checks_part(checks: Iterable[Check], system: System) -> Part:
    rows = [
        [check.label, *check._texts(system), VERDICTS[check.verdict], check.advice]
        for check in checks
    ]
    return Part("Checks", ["Check", ">Value", "Limit", "Verdict", "What to do"], rows)


def tally_part(checks: Iterable[Check]) -> Part:
    """How many points of a sweep have each verdict."""
    counts: dict[str, Counter[str]] = {}
    for check in checks:
        counts.setdefault(check.label, Counter())[check.verdict] += 1
    rows = [
        [label, *(str(count[verdict]) for verdict in VERDICTS)] for label, count in counts.items()
    ]
    return Part("Checks", ["Check", ">Points that pass", ">Fail", ">Not checked"], rows)
