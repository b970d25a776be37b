"""A start for tilting pads that are short of oil.

A lightly loaded pad may then either carry load or run dry, and Newton's method would leave it in
whichever state a step happened on. So the supply is turned down from flooded step by step instead,
as it would be on a rig.
"""

import math
from collections import Counter
from dataclasses import replace

from reynolds.errors import NoSolutionError
from reynolds.geometry.supplies import GrooveSupply
from reynolds.solvers.newton import Log
from reynolds.solvers.refinement import nested_iteration
from reynolds.solvers.starts import Start
from reynolds.system.state import BearingModel

_STEP = 0.9  # each flow over the one before
_RESIDUAL = 1e-3


def continued_in_flow(system: BearingModel, start: Start) -> Start:
    """The last step short of the given flow; for any other bearing, `start` as it is."""
    geometry, setting, flow = system.geometry, system.setting, math.inf
    if not (geometry.pivots and geometry.journal and setting.may_starve and setting.supply_flow):
        return start
    while flow > setting.supply_flow:
        fed = replace(geometry, supplies=(GrooveSupply(setting.supply_pressure, flow),))
        step = system._replace(geometry=fed, field=None, switches=Counter())
        try:
            state, _ = next(nested_iteration(step, start, None, _RESIDUAL, Log()))
        except NoSolutionError:  # a pad can be restless at one flow, and dry at the next
            if flow == math.inf:
                raise
        else:
            method = "flooded" if flow == math.inf else "turning the supply down"
            start = Start(state.u, state.guesses, {"method": method})
            flow = min(flow, state.totals.item(len(state.q)))
        flow *= _STEP
    return start
