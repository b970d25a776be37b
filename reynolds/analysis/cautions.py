"""Warnings: the ways in which a case strains the model that solved it."""

import math
from collections.abc import Iterator

import numpy as np

from reynolds.analysis.measure import Values
from reynolds.analysis.system import System
from reynolds.case import Case
from reynolds.film.roughness import LEAST_RATIO
from reynolds.film.turbulence import LAMINAR_UP_TO, TURBULENT_FROM
from reynolds.units import kinds
from reynolds.units.display import show

CRITICAL_TAYLOR_NUMBER = 41.3


def cautions(case: Case, system: System, values: Values) -> Iterator[str]:
    coldest, hottest = system.heat.law.valid
    temperature = values.get("peak_temperature" if system.field else "effective_temperature")
    if temperature is not None and not coldest <= temperature <= hottest:
        at, low, high = (
            show(t, kinds.TEMPERATURE, digits=3) for t in (temperature, coldest, hottest)
        )
        yield (
            f"the oil is at {at}, outside the range of its viscosity law ({low} to {high}); "
            "the viscosity is an extrapolation"
        )
    laminar = case.model.turbulence == "none"
    if laminar and values["reynolds_number"] > TURBULENT_FROM:
        yield (
            f"the film is turbulent (Reynolds number {values['reynolds_number']:.0f}), but the "
            "model is laminar, so friction and heat are too low; set model.turbulence"
        )
    elif (
        values["reynolds_number"] < (math.inf if laminar else LAMINAR_UP_TO)
        and values.get("taylor_number", 0.0) > CRITICAL_TAYLOR_NUMBER
    ):
        yield (
            f"Taylor vortices are likely (Taylor number {values['taylor_number']:.0f}, above "
            f"{CRITICAL_TAYLOR_NUMBER}), but the model is laminar; friction and heat are too low"
        )
    if (roughness := system.physics.roughness) and values["minimum_film"] < roughness.gap(
        roughness.allowance + LEAST_RATIO * roughness.size
    ):
        yield (
            "the surfaces are closer than half their roughness, where the flow factors end; "
            "friction is about right, but film, pressure and stiffness are only a guide"
        )
    if "recess_pressure" in values and np.min(values["recess_pressure"]) <= 0:
        yield "a recess has fallen to ambient pressure, and may draw in air; raise the supply"
    supplied = case.operation.supply_flow
    if (
        supplied
        and not case.bearing._hydrostatic
        and not system.setting.may_starve
        and values["side_flow"] > supplied * 1.001
    ):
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
