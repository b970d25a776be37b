"""Cases that many tests start from."""

import time
from pathlib import Path

import reynolds as rn

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"
EXAMPLE = rn.read_case(CASES / "short-bearing.toml")
TWO_GROOVE = rn.read_case(CASES / "two-groove.toml")
PLAIN = TWO_GROOVE.replace(
    {"bearing.type": "plain", "bearing.pad_arc": None, "model.cavitation": "gumbel"}
)
MODELS = ["gumbel", "swift-stieber", "elrod"]
GROOVE = {"kind": "axial-groove", "angle": "90 deg", "arc": "20 deg", "length": "35 mm"}
ROUGH = {"numerics.grid": [64, 16]}


def changed(case, **tables):
    """changed(case, operation={"load": 1}) is case.replace({"operation.load": 1})."""
    return case.replace({f"{t}.{k}": v for t, table in tables.items() for k, v in table.items()})


def solved(case, **tables):
    return rn.solve(changed(case, **tables))


def at(e, attitude=None):
    """The [operation] keys that put the journal at a position in place of a load."""
    return {"load": None, "eccentricity_ratio": e, "attitude_angle": attitude}


def keywords(case, viscosity=None):
    """The arguments of the closed forms."""
    bearing = case.bearing
    return {
        "diameter": bearing.diameter,
        "length": bearing.length,
        "radial_clearance": bearing.radial_clearance,
        "speed": case.operation.speed,
        "viscosity": viscosity or case.lubricant.viscosity,
    }


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
