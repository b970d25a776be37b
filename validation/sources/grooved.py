"""Fixed bores with two grooves."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import reynolds as rn
from validation.journal import coefficient_figures, loaded_case
from validation.source import Figure, Row, Source, table, within

CASES = Path(__file__).parents[2] / "cases"


def table_row(row: dict[str, Any], case: rn.Case, judge: Any) -> Row:
    series = f"L/D {row['L_D']:g}"
    return Row(f"{series}, eccentricity ratio {row['eps']:g}", series, row["eps"], case, judge)


def _position(
    row: dict[str, Any], result: rn.Result, off: float, degrees: float
) -> Iterator[Figure]:
    on_machined = result.eccentricity_ratio * (1 - row["preload"])
    yield Figure("eccentricity ratio", row["eps"], on_machined, off, "")
    yield Figure(
        "attitude angle, deg", row["phi_deg"], math.degrees(result.attitude_angle), degrees, "deg"
    )


def _lund_thomsen(row: dict[str, Any], result: rn.Result) -> Iterator[Figure]:
    yield from _position(row, result, 0.003, 0.3)
    yield from coefficient_figures(row, result, 0.03, 0.05)


def lund_thomsen_rows(bearing: str) -> Iterator[Row]:
    for row in table("lund_thomsen_1978"):
        if row["bearing"] == bearing:
            bore = (
                {"type": "elliptical", "preload": row["preload"]}
                if row["preload"]
                else {"type": "two-groove"}
            )
            case = loaded_case(row, pad_arc="160 deg", **bore)
            yield table_row(row, case, partial(_lund_thomsen, row))


def _someya_rows() -> Iterator[Row]:
    for row in table("someya_1989"):
        if row["bearing"] == "two_axial_groove":
            case = loaded_case(row, type="two-groove", pad_arc="170 deg")
            yield table_row(row, case, partial(_position, row, off=0.005, degrees=1.0))


def matrix_figures(
    result: rn.Result, stiffness: Sequence[float], damping: Sequence[float], share: float
) -> Iterator[Figure]:
    """Against xx, xy, yx and yy in MN/m and kN s/m, each within a share of its matrix's largest."""
    for name, ours, theirs in (
        ("stiffness {}, MN/m", result.stiffness / 1e6, stiffness),
        ("damping {}, kN s/m", result.damping / 1e3, damping),
    ):
        largest = np.abs(theirs).max()
        for axes, value, reference in zip(("xx", "xy", "yx", "yy"), ours.flat, theirs, strict=True):
            yield Figure(name.format(axes), reference, value, share * largest, "%", largest)


def _bearing_a(result: rn.Result) -> Iterator[Figure]:
    yield within("eccentricity ratio", 0.6510, result.eccentricity_ratio, 0.002)
    yield Figure("attitude angle, deg", 40.57, math.degrees(result.attitude_angle), 0.1, "deg")
    yield within("peak pressure, MPa", 2.948, result.peak_pressure / 1e6, 0.002)
    yield from matrix_figures(result, (82.8, 7.8, -187.5, 207.4), (252, -294, -294, 1096), 0.002)


LUND_THOMSEN = (
    "Lund and Thomsen (1978), in *Topics in Fluid Film Bearing and Rotor Bearing System Design and "
    "Optimization*, ASME, 1-28; from VictorLier/Tribology and petrobras/ross. Two "
    "160 deg pads, Swift-Stieber, solved for the table's Sommerfeld number. K and B are in the "
    "table's frame, with x along the load. Allowed: eccentricity 0.003, attitude 0.3 deg, "
    "coefficients 3 % + 0.05. The eccentricity ratio is of the machined clearance."
)

SOURCES = (
    Source(
        "lund-thomsen",
        "Lund and Thomsen: two grooves",
        LUND_THOMSEN,
        "Eccentricity ratio",
        partial(lund_thomsen_rows, "two_axial_groove"),
    ),
    Source(
        "someya-two-groove",
        "Someya: two grooves",
        "Someya (ed.) (1989), *Journal-Bearing Databook*, Springer; from "
        "VictorLier/Tribology. Two 170 deg pads, Swift-Stieber. Allowed: eccentricity 0.005, "
        "attitude 1 deg. Its coefficients are not compared, because they are up to 30 % from a "
        "converged solution that does reproduce Lund and Thomsen's.",
        "Eccentricity ratio",
        _someya_rows,
    ),
    Source(
        "bearing-a",
        "Two grooves: an independent solution",
        "`cases/two-groove.toml`, against a converged solution by an independent, unpublished "
        "program. Allowed: eccentricity and peak pressure 0.2 %, attitude 0.1 deg, each "
        "coefficient 0.2 % of its matrix's largest.",
        "",
        lambda: [
            Row("5 kN at 3000 rpm", "", 0.0, rn.read_case(CASES / "two-groove.toml"), _bearing_a)
        ],
    ),
)
