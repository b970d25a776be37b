"""Warnings: the ways in which a case strains the model that solved it."""

from collections.abc import Iterator

from reynolds.analysis.measure import Values
from reynolds.analysis.system import System
from reynolds.case import Case
from reynolds.units import kinds
from reynolds.units.display import show

CRITICAL_TAYLOR_NUMBER = 41.3
TURBULENT_REYNOLDS_NUMBER = 1000.0


def cautions(case: Case, system: System, values: Values) -> Iterator[str]:
    coldest, hottest = system.heat.law.valid
    temperature = values.get("effective_temperature")
    if temperature is not None and not coldest <= temperature <= hottest:
        at, low, high = (
            show(t, kinds.TEMPERATURE, digits=3) for t in (temperature, coldest, hottest)
        )
        yield (
            f"the oil is at {at}, outside the range of its viscosity law ({low} to {high}); "
            "the viscosity is an extrapolation"
        )
    if values["reynolds_number"] > TURBULENT_REYNOLDS_NUMBER:
        yield (
            f"the film is turbulent (Reynolds number {values['reynolds_number']:.0f}), but the "
            "model is laminar; friction and heat are too low"
        )
    elif values.get("taylor_number", 0.0) > CRITICAL_TAYLOR_NUMBER:
        yield (
            f"Taylor vortices are likely (Taylor number {values['taylor_number']:.0f}, above "
            f"{CRITICAL_TAYLOR_NUMBER}), but the model is laminar; friction and heat are too low"
        )
    supplied = case.operation.supply_flow
    if supplied and not system.setting.may_starve and values["side_flow"] > supplied * 1.001:
        yield (
            f"the film loses {show(values['side_flow'], kinds.FLOW)} but only "
            f"{show(supplied, kinds.FLOW)} is supplied; this answer is for a flooded bearing, "
            'and model.cavitation = "elrod" would let it starve'
        )
    if values["outlet_flow"] < -0.02 * values["side_flow"] - 1e-9 * abs(values["inlet_flow"]):
        yield (
            f"the film loses {show(values['side_flow'], kinds.FLOW)} but its feeds give only "
            f"{show(values['inlet_flow'], kinds.FLOW)}; this model invents the rest, and so cools "
            'the film too well. model.cavitation = "elrod" conserves the oil'
        )
