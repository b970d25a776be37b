"""The full plain bearing."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import reynolds as rn
from validation.journal import CLEARANCE, RADIUS, SPEED, journal_case
from validation.source import Figure, Row, Source, table, within

ENDLESS = 1000.0  # the length over diameter that stands for an endless bearing
_SO, _PEAK = "ISO Sommerfeld number", "mean over peak pressure"


def _butenschoen(row: dict[str, Any], result: rn.Result) -> Iterator[Figure]:
    yield within(_SO, row["So"], result.iso_sommerfeld_number, 0.005, row["So"].rounding)
    yield Figure(
        "attitude angle, deg", row["beta_deg"], math.degrees(result.attitude_angle), 0.1, "deg"
    )
    yield within("side flow", row["Q"], result.side_flow / (RADIUS**2 * CLEARANCE * SPEED), 0.01)


def _raimondi_boyd(row: dict[str, Any], result: rn.Result) -> Iterator[Figure]:
    share = 0.03 if row["eps"] > 0.95 else 0.015
    swept = RADIUS * CLEARANCE * SPEED / math.tau * result.case.bearing.length
    friction = RADIUS / CLEARANCE * result.friction_coefficient
    yield within("Sommerfeld number", row["S"], result.sommerfeld_number, share, row["S"].rounding)
    yield Figure(
        "attitude angle, deg", row["phi_deg"], math.degrees(result.attitude_angle), 0.6, "deg"
    )
    yield within("friction coefficient", row["rc_f"], friction, share, row["rc_f"].rounding)
    yield within(
        "inlet flow", row["Q_rcNl"], result.inlet_flow / swept, share, row["Q_rcNl"].rounding
    )
    yield Figure(
        "side over inlet flow", row["Qs_Q"], result.side_flow / result.inlet_flow, 0.015, ""
    )
    yield within(_PEAK, row["P_pmax"], result.mean_pressure / result.peak_pressure, 0.04)


def _rows(name: str, ratio: str, judge: Any) -> Iterator[Row]:
    for row in table(name):
        case = journal_case(min(row[ratio], ENDLESS), {"eccentricity_ratio": row["eps"]})
        series = f"L/D {row[ratio]:g}" if row[ratio] < ENDLESS else "endless bearing"
        yield Row(
            f"{series}, eccentricity ratio {row['eps']:g}",
            series,
            row["eps"],
            case,
            partial(judge, row),
        )


SOURCES = (
    Source(
        "butenschoen",
        "Butenschön: plain bearing",
        "Butenschön (1976), *Das hydrodynamische, zylindrische Gleitlager endlicher Breite unter "
        "instationärer Belastung*, Karlsruhe; from octave-user/mboct-mbdyn-pkg. "
        "Fed along the widest gap, Swift-Stieber, up to an eccentricity ratio of 0.999. "
        "The ISO Sommerfeld number is 1 / (2 pi S). Allowed: 0.5 % of it plus the table's "
        "rounding, attitude 0.1 deg, side flow 1 %.",
        "Eccentricity ratio",
        partial(_rows, "butenschoen_1976", "B_D", _butenschoen),
        misses={("L/D 1", 0.99, _SO): 0.7},
        account="One figure is 0.55 % off. Refinement moves ours by 0.01 %, away from it, and "
        "the textbook solver in `tests/independent.py` gives 108.4 on 4096x128 cells. So the "
        "table is the one that is off.",
    ),
    Source(
        "raimondi-boyd",
        "Raimondi and Boyd: plain bearing",
        "Raimondi and Boyd (1958), ASLE Transactions 1(1), 159-209; from "
        "Piter-T-UC/MecaPy, seonghohan1228/pancake and ibell/pdsim. The model is the same as "
        "above, and L/D = 1000 stands for the endless bearing. Their grid was coarse. Allowed: "
        "Sommerfeld number, friction and inlet flow 1.5 % (3 % at an eccentricity ratio of 0.97) "
        "plus rounding, attitude 0.6 deg, side over inlet flow 0.015, mean over peak pressure "
        "4 %. The inlet flow is given over R c N L.",
        "Eccentricity ratio",
        partial(_rows, "raimondi_boyd_1958", "L_D", _raimondi_boyd),
        misses={
            ("endless bearing", 0.8, "inlet flow"): 4.0,
            ("endless bearing", 0.9, "inlet flow"): 4.0,
            ("L/D 0.5", 0.97, _PEAK): 6.2,
        },
        account="Three figures differ by more than that, and refinement does not move ours. The "
        "endless bearing's flow has an exact answer by quadrature, which ours meets "
        "(`tests/film/test_cavitation.py`). For the peak, the textbook solver in "
        "`tests/independent.py` gives 0.1335 on 4096x128 cells.",
    ),
)
