"""Lobed bores, pressure dams and tilting pads."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import reynolds as rn
from validation.journal import coefficient_figures, loaded_case
from validation.source import Figure, Row, Source, table, within
from validation.sources.grooved import (
    CASES,
    LUND_THOMSEN,
    lund_thomsen_rows,
    matrix_figures,
    table_row,
)

INCH, POUND_FORCE, GRAVITY = 0.0254, 4.4482216152605, 9.80665
# How closely ROSS meets Nicholas's figures.
_LIKE_ROSS = {"kxx": 0.08, "kxy": 0.35, "kyx": 0.05, "kyy": 0.15} | dict.fromkeys(
    ("cxx", "cxy", "cyx", "cyy"), 0.08
)


def _nicholas(row: dict[str, Any], result: rn.Result) -> Iterator[Figure]:
    if "eps" in row:
        # Nearly centred, 0.02 would be most of the figure itself.
        allowed = min(0.02, row["eps"].rounding + 0.15 * row["eps"])
        yield Figure("eccentricity ratio", row["eps"], result.eccentricity_ratio, allowed, "")
        # The speed, times sqrt(c / g), at which a rotor of the load's own weight would whirl.
        clearance, mass = row["c_mil"] * INCH / 1000, result.load / GRAVITY
        threshold = result.case.operation.speed * math.sqrt(result.critical_mass / mass)
        yield within("threshold speed", row["ws"], threshold * math.sqrt(clearance / GRAVITY), 0.1)
    ours = np.concatenate((result.stiffness.flat, result.damping.flat)) * INCH / POUND_FORCE
    for (name, share), value in zip(_LIKE_ROSS.items(), ours, strict=True):
        if name in row:
            kind = "stiffness" if name[0] == "k" else "damping"
            yield within(f"{kind} {name[1:]}", row[name], value, share)


def _nicholas_rows() -> Iterator[Row]:
    for row in table("nicholas_1980"):
        bore = {"type": "two-groove"}
        if row["depth_mil"]:
            bore = {
                "type": "pressure-dam",
                "dam_angle": f"{row['step_deg']} deg",
                "dam_depth": f"{row['depth_mil']} mil",
                "dam_width": f"{row['dam_L_ratio']} in",
            }
        sizes = {"diameter": "1 in", "length": "1 in", "radial_clearance": f"{row['c_mil']} mil"}
        case = rn.Case(
            bearing={**bore, **sizes, "pad_arc": "160 deg"},
            lubricant={"viscosity": "7.60 microreyn"},
            operation={"speed": f"{row['rpm']} rpm", "load": "66.278 N"},
            model={"cavitation": "swift-stieber"},
        )
        series, depth = f"{row['rpm']:g} rpm", row["depth_mil"]
        dam = f"dam {depth:g} mil deep" if depth else "no dam"
        label = f"{series}, clearance {row['c_mil']:g} mil, {dam}"
        yield Row(label, series, depth / row["c_mil"], case, partial(_nicholas, row))


def _someya(row: dict[str, Any], result: rn.Result) -> Iterator[Figure]:
    yield Figure("eccentricity ratio", row["eps"], result.eccentricity_ratio, 0.01, "")
    direct = {key: row[key] for key in ("Kxx", "Kyy", "Bxx", "Byy")}
    yield from coefficient_figures(direct, result, 0.03, 0.05)


def _someya_rows() -> Iterator[Row]:
    pads = {"pads": 4, "pad_arc": "80 deg", "preload": 0.0, "first_pad_angle": "45 deg"}
    for row in table("someya_1989"):
        if row["bearing"] == "tilting_4pad_LBP":
            yield table_row(
                row, loaded_case(row, type="tilting-pad", **pads), partial(_someya, row)
            )


def _bearing_t(result: rn.Result) -> Iterator[Figure]:
    yield within("eccentricity ratio", 0.339, result.eccentricity_ratio, 0.02)
    yield within("peak pressure, MPa", 2.42, result.peak_pressure / 1e6, 0.02)
    yield from matrix_figures(result, (86.4, -16.6, -16.5, 112.8), (292, -30, -30, 345), 0.02)


SOURCES = (
    Source(
        "elliptical",
        "Lund and Thomsen: elliptical bore",
        LUND_THOMSEN + " The preload is 0.5.",
        "Eccentricity ratio",
        partial(lund_thomsen_rows, "elliptical"),
    ),
    Source(
        "nicholas",
        "Nicholas: pressure dam",
        "Nicholas, Barrett and Leader (1980), ASME Journal of Mechanical Design 102(2), 344-351: "
        "calculated values; from petrobras/ross. The viscosity is worked back from "
        "their Sommerfeld numbers, to 1.6 %. Allowed is what ROSS reaches: eccentricity 0.02, "
        "threshold speed 10 %, damping 8 %, stiffness xx 8 %, yx 5 %, yy 15 % and xy 35 %. Nor may "
        "the eccentricity be off by more than 15 % plus its rounding.",
        "Dam depth over clearance",
        _nicholas_rows,
    ),
    Source(
        "someya-tilting",
        "Someya: tilting pads",
        "Someya (ed.) (1989), *Journal-Bearing Databook*, Springer; from "
        "VictorLier/Tribology, and so is the geometry: four 80 deg pads, centred pivots, no "
        "preload, load between pads. Coefficients at the running speed. Allowed: eccentricity "
        "0.01, coefficients 3 % + 0.05.",
        "Eccentricity ratio",
        _someya_rows,
        misses={
            ("L/D 0.5", e, name): largest
            for names, by_eccentricity in (
                (["eccentricity ratio"], {0.1: 0.05, 0.2: 0.04, 0.3: 0.015}),
                (["Kxx", "Kyy"], {0.2: 3.6, 0.8: 4.3, 0.9: 3.8}),
                (["Bxx", "Byy"], {0.1: 4.6, 0.2: 4.5, 1.2: 14.0}),
            )
            for name in names
            for e, largest in by_eccentricity.items()
        },
        account="From an eccentricity ratio of 0.4 up, the position agrees within 0.007, and the "
        "coefficients within 4 % but "
        "for the last damping. Refinement moves none of ours. At light load the table's "
        "eccentricity is larger. A centred pad with no preload carries a load that grows as the "
        "square root of the displacement, so the position there hangs on the last fraction of a "
        "per cent of the centre of pressure: moving the pivots by 1 % of the arc, or solving on "
        "8x8 cells, takes the first row from 0.052 to 0.074 or 0.062. In the last row the table's "
        "damping falls again while ours goes on rising, as the stiffness does in both; a grid too "
        "coarse for so thin a film would do that. These are likely "
        "causes and not proven ones.",
    ),
    Source(
        "bearing-t",
        "Tilting pads: ROSS",
        "`cases/tilting-pad.toml`, against ROSS 3.1.0 on 20x10 elements a pad. Allowed: "
        "eccentricity and peak pressure 2 %, each coefficient 2 % of its matrix's largest.",
        "",
        lambda: [
            Row("2.8 kN at 3000 rpm", "", 0.0, rn.read_case(CASES / "tilting-pad.toml"), _bearing_t)
        ],
        misses={("", 0.0, "stiffness yy, MN/m"): 2.4},
        account="The one miss is ROSS's mesh. It gives 112.6 MN/m on 20x10 elements a pad, 114.6 "
        "on 40x20 and 115.2 on 80x40, as run through `benchmarks/ross_cases.py`.",
    ),
)
