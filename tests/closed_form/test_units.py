import inspect
import math

import numpy as np
import pint
import pytest

import reynolds as rn
from reynolds import closed_form
from reynolds.closed_form import petroff, short

# Each argument as it is typed, and in SI.
VALUES = {
    **dict.fromkeys(("diameter", "outer_diameter"), ("40 mm", 0.04)),
    **dict.fromkeys(("length", "width", "recess_diameter"), ("1 in", 0.0254)),
    **dict.fromkeys(("position", "axial_position"), ("5 mm", 0.005)),
    **dict.fromkeys(("radial_clearance", "minimum_film", "taper_height"), ("20 um", 2e-5)),
    **dict.fromkeys(("eccentricity_ratio", "heat_to_oil", "end_leakage"), ("60 %", 0.6)),
    **dict.fromkeys(("angle", "arc"), ("90 deg", math.pi / 2)),
    **dict.fromkeys(("load", "carried"), ("0.6 kN", 600.0)),
    "speed": ("50 Hz", 100 * math.pi),
    "sliding_speed": ("120 m/min", 2.0),
    "viscosity": ("15 cP", 0.015),
    "recess_pressure": ("5 bar", 5e5),
    "density": ("0.86 g/cc", 860.0),
    "specific_heat": ("2 kJ/kgK", 2000.0),
}
JOURNAL = ("diameter", "length", "radial_clearance", "speed", "viscosity")
KEYWORDS = {
    "bearing": JOURNAL,
    "pad": ("length", "width", "sliding_speed", "viscosity", "taper_height"),
}
MODULES = [getattr(closed_form, name) for name in closed_form.__all__]
FORMULAS = [getattr(module, name) for module in MODULES for name in module.__all__]


@pytest.mark.parametrize("formula", FORMULAS, ids=lambda f: f"{f.__module__[21:]}.{f.__name__}")
def test_every_formula_takes_units_in_every_argument(formula):
    def answer(form):
        placed, named = [], {}
        for name, parameter in inspect.signature(formula).parameters.items():
            if parameter.kind is parameter.VAR_KEYWORD:
                named |= {key: VALUES[key][form] for key in KEYWORDS[name]}
            elif parameter.kind is not parameter.KEYWORD_ONLY:
                placed.append(VALUES[name][form])
            elif name != "cavitation":
                named[name] = VALUES[name][form]
        return formula(*placed, **named)

    assert answer(0) == pytest.approx(answer(1), rel=1e-12, abs=0)


def test_lists_and_pint_quantities():
    bearing = {key: VALUES[key][0] for key in JOURNAL}
    torque = math.pi * 0.015 * 100 * math.pi * 0.0254 * 0.04**3 / (4 * 2e-5)
    for speeds in (["50 Hz", "6000 rpm"], pint.Quantity(np.array([50, 100]), "Hz")):
        found = petroff.friction_torque(**bearing | {"speed": speeds})
        assert found == pytest.approx([torque, 2 * torque])
    with pytest.raises(rn.InputError, match='diameter: "N" is not a unit of length'):
        short.load(0.5, **bearing | {"diameter": "40 N"})
