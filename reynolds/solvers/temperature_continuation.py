"""A start for a bearing whose asperities heat it.

Warmer oil lets the surfaces closer, and their rubbing warms it more. The heat balance then folds
back, and Newton's method circles the fold. So the oil is warmed step by step instead, as in
running, up to the first temperature at which the heat is carried off.
"""

from reynolds.errors import UnexplainedFailure
from reynolds.numerics.roots import root_between
from reynolds.solvers.newton import Log
from reynolds.solvers.refinement import nested_iteration
from reynolds.solvers.starts import Start
from reynolds.system.state import RISE, BearingModel
from reynolds.thermal.lumped import Isothermal

_HOTTEST = 400.0  # K of rise; every lining has melted by then


def continued_in_temperature(system: BearingModel, start: Start) -> Start:
    heat = system.heat

    def surplus(rise: float) -> float:
        nonlocal start
        u = start.u.copy()
        u[RISE] = 0.0
        held = system._replace(heat=Isothermal(heat.law, heat.temperature(rise)), field=None)
        state, _ = next(nested_iteration(held, start._replace(u=u), None, 1e-5, Log()))
        start = Start(
            state.u.copy(), state.guesses, {"method": "warming up", "temperature_rise": rise}
        )
        start.u[RISE] = rise
        inlet_flow, side_flow, power = state.totals[-3:].tolist()
        return heat.balance(rise, inlet_flow, side_flow, power + state.pumping).residual

    low = high = 0.0
    while surplus(high) > 0:
        low, high = high, 1.2 * high + 3
        if high > _HOTTEST:
            raise UnexplainedFailure(
                "the surfaces rub, and the heat balance needs a rise of more than "
                f"{_HOTTEST:g} K: the bearing seizes"
            )
    if high:
        surplus(root_between(surplus, low, high, within=0.01))
    return start
