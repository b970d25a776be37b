"""Warnings: the ways in which a case strains the model that solved it."""

import math
from collections.abc import Iterator

import numpy as np

from reynolds.analysis.measure import Values
from reynolds.analysis.pivots import FLUTTER
from reynolds.analysis.system import State, System
from reynolds.analysis.unread import unread
from reynolds.case import Case
from reynolds.film.roughness import LEAST_RATIO
from reynolds.film.turbulence import LAMINAR_UP_TO, TURBULENT_FROM
from reynolds.units import kinds
from reynolds.units.display import show

CRITICAL_TAYLOR_NUMBER = 41.3
_HIGH_PRESSURE = 30e6  # Pa; a mineral oil is then nearly twice as viscous


def cautions(case: Case, system: System, values: Values) -> Iterator[str]:
    yield from _of_the_oil(system, values)
    yield from _of_the_flow(case, system, values)
    yield from _of_the_supply(case, system, values)
    yield from unread(case, system)


def of_the_pads(state: State, values: Values) -> Iterator[str]:
    if state.may_flutter():
        yield FLUTTER
    elif any(state.tilts.idle):
        idle = values["pad_load"][state.tilts.idle].max()
        if idle > 0.01 * values["pad_load"].max():
            yield (
                "a pad has no stable tilt, and is held leaning back, where it still carries "
                f"{show(idle, kinds.FORCE, digits=2)}; more preload cures it"
            )
    # A pad that could not idle if it were flooded does so for want of oil.
    pads = enumerate(zip(state.system.geometry.pivots, state.tilts.idle, strict=True), 1)
    if dry := [str(k) for k, (pivot, idle) in pads if idle and not pivot.slack(state.q)]:
        yield (
            f"starved pads carry nothing ({', '.join(dry)}), so no pressure sets their tilt; the "
            "friction and the inlet flow take each with its thinnest film at the pivot. Raise "
            "operation.supply_flow"
        )


def turbulence_advice(case: Case) -> str:
    return "set model.turbulence" + ' and thermal = "adiabatic"' * (case._thermal == "conjugate")


def _of_the_oil(system: System, values: Values) -> Iterator[str]:
    coldest, hottest = system.heat.law.valid
    reached = [values.get("effective_temperature")]
    if system.field:
        reached = [values["peak_temperature"], system.field.supply_temperature]
    if outside := [t for t in reached if t is not None and not coldest <= t <= hottest]:
        at, low, high = (
            show(t, kinds.TEMPERATURE, digits=3) for t in (outside[0], coldest, hottest)
        )
        yield (
            f"the oil is at {at}, outside the range of its viscosity law ({low} to {high}); "
            "the viscosity is an extrapolation"
        )
    if (highest := values["peak_pressure"]) > _HIGH_PRESSURE:
        peak, high = (show(p, kinds.PRESSURE, digits=3) for p in (highest, _HIGH_PRESSURE))
        yield (
            f"the peak pressure is {peak}; above {high} the oil thickens and the surfaces yield, "
            "which the model leaves out"
        )


def _of_the_flow(case: Case, system: System, values: Values) -> Iterator[str]:
    laminar = case.model.turbulence == "none"
    if laminar and values["reynolds_number"] > TURBULENT_FROM:
        yield (
            f"the film is turbulent (Reynolds number {values['reynolds_number']:.0f}), but the "
            f"model is laminar, so friction and heat are too low; {turbulence_advice(case)}"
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


def _of_the_supply(case: Case, system: System, values: Values) -> Iterator[str]:
    if "recess_pressure" in values and np.min(values["recess_pressure"]) <= 0:
        yield "a recess has fallen to ambient pressure, and may draw in air; raise the supply"
    if restrictor := vars(case.bearing).get("restrictor"):
        yield from restrictor._cautions(system.setting, np.min(values["recess_pressure"]))
    supplied = case.operation.supply_flow
    # What leaves a lone pad's trailing edge does not come back to its feed.
    lost = values["side_flow" if case.bearing._carry_over else "inlet_flow"]
    is_flooded = not (case.bearing._hydrostatic or system.setting.may_starve)
    if supplied and is_flooded and lost > supplied * 1.001:
        yield (
            f"the film loses {show(lost, kinds.FLOW)} but only {show(supplied, kinds.FLOW)} is "
            'supplied; this answer is for a flooded bearing, and model.cavitation = "elrod" '
            "would let it starve"
        )
    if values["outlet_flow"] < -0.02 * values["side_flow"] - 1e-9 * abs(values["inlet_flow"]):
        yield (
            f"the film loses {show(values['side_flow'], kinds.FLOW)} but its feeds give only "
            f"{show(values['inlet_flow'], kinds.FLOW)}; this model invents the rest, and so cools "
            'the film too well. model.cavitation = "elrod" conserves the oil'
        )
