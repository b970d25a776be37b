"""Shafts to start from."""

import reynolds as rn
from reynolds.shaft import Shaft
from tests.support import CASES, TWO_GROOVE

GEAR = rn.read_shaft(CASES / "shafts" / "helical-gear.toml")
PULLEY = rn.read_shaft(CASES / "shafts" / "pulley-and-pinion.toml")
STEEL = {"yield_strength": 400e6, "tensile_strength": 600e6, "endurance_limit": 200e6}
FILM = {
    "kind": "film",
    "bearing": TWO_GROOVE.bearing,
    "lubricant": TWO_GROOVE.lubricant,
    "numerics": {"grid": [32, 8]},
}
PADS = {"type": "tilting-pad", "pads": 4, "pad_arc": "75 deg", "preload": 0.4}
PADS |= {"diameter": 0.1, "length": 0.05, "radial_clearance": 1e-4}


def beam(span=1.0, diameter=0.05, mass=0.0, force=0.0, support=None, **tables):
    """With a disc and a force at mid-span."""
    usual = {
        "segments": [{"length": span, "diameter": diameter}],
        "supports": [{"position": z} | (support or {}) for z in (0, span)],
        "discs": [{"position": span / 2, "mass": mass}],
        "loads": [{"position": span / 2, "force_y": force}],
    }
    return Shaft(**usual | tables)


def rotor(**keys):
    usual = {"diameter": 0.1, "mass": 800.0, "support": FILM, "operation": {"speed": 300.0}}
    return beam(**usual | keys)


def bearings(**keys):
    return FILM | {"bearing": TWO_GROOVE.bearing.model_copy(update=keys)}


def out_of_line(offset=2e-3, support=None, **keys):
    places = ((0, 0), (0.5, offset), (1, 0))
    supports = [{"position": z, "offset_y": y} | (support or {}) for z, y in places]
    return beam(supports=supports, **keys)


def twisted(span=1.0, **keys):
    torque = [{"position": 0, "torque": 3000}, {"position": span}]
    return beam(span, couplings=torque, **keys)


def notched(factor=3.0, span=1.0, **keys):
    notches = [{"position": span / 2, "bending_factor": factor}]
    return beam(span, force=4e3, notches=notches, material=STEEL, **keys)


def tilted(offset=1.2e-3, support=FILM, **keys):
    supports = [support | {"position": 0}, support | {"position": 1, "offset_y": offset}]
    return rotor(supports=supports, **keys)
