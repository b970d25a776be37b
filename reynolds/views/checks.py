"""Checks as tables."""

from collections.abc import Iterable, Mapping

import numpy as np

from reynolds.results.verdict import Check
from reynolds.units.display import System
from reynolds.views.page import Part

VERDICTS = {"pass": "pass", "fail": "FAIL", "unknown": "unknown"}


def checks_part(checks: Iterable[Check], system: System) -> Part:
    rows = [
        [check.label, *check._texts(system), VERDICTS[check.verdict], check.advice]
        for check in checks
    ]
    columns = ["Check", ">Value", "Limit", "Verdict", "What to do"]
    return Part("Checks", columns, rows, ends_in_prose=True).without_empty_columns()


def tally_part(verdicts: Mapping[str, np.ndarray]) -> Part:
    """How many points of a sweep have each verdict."""
    rows = [
        [name.replace("_", " ").capitalize(), *(str((found == each).sum()) for each in VERDICTS)]
        for name, found in verdicts.items()
    ]
    return Part("Checks", ["Check", ">Points that pass", ">Fail", ">Unknown"], rows)
