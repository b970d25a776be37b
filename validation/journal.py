"""The bearing that stands for a dimensionless table, and that table's frame."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import reynolds as rn
from validation.source import Figure, within

RADIUS, CLEARANCE, SPEED, VISCOSITY = 0.05, 1e-4, 100.0, 0.02  # the clearance is the machined one


def journal_case(length_ratio: float, operation: Mapping[str, float], **bearing: Any) -> rn.Case:
    sizes = {
        "diameter": 2 * RADIUS,
        "length": 2 * RADIUS * length_ratio,
        "radial_clearance": CLEARANCE * (1 - bearing.get("preload", 0.0)),
    }
    return rn.Case(
        bearing={"type": "plain", **sizes, **bearing},
        lubricant={"viscosity": VISCOSITY},
        operation={"speed": SPEED, **operation},
        model={"cavitation": "swift-stieber"},
    )


def loaded_case(row: Mapping[str, Any], **bearing: Any) -> rn.Case:
    """The case with the load that a row's Sommerfeld number stands for."""
    area = (2 * RADIUS) ** 2 * row["L_D"]
    load = VISCOSITY * SPEED / math.tau * area * (RADIUS / CLEARANCE) ** 2 / row["S"]
    return journal_case(row["L_D"], {"load": load}, **bearing)


def coefficient_figures(
    row: Mapping[str, Any], result: rn.Result, share: float, plus: float
) -> Iterator[Figure]:
    """The tables take x along the load: their xx is our yy, and their xy is minus our yx."""
    unit = result.load / CLEARANCE
    for letter, matrix in (("K", result.stiffness / unit), ("B", result.damping * SPEED / unit)):
        theirs = {"xx": matrix[1, 1], "xy": -matrix[1, 0], "yx": -matrix[0, 1], "yy": matrix[0, 0]}
        for axes, ours in theirs.items():
            if letter + axes in row:
                yield within(letter + axes, row[letter + axes], ours, share, plus)
