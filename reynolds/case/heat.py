"""From a case to its heat model."""

import math

from reynolds.bearings.queries import family_of, thickness_of
from reynolds.case import Case
from reynolds.case.queries import geometry_of, has_field, supply_temperature_of, thermal_model
from reynolds.geometry.geometry import Geometry
from reynolds.lubricants.lubricant import law_of
from reynolds.thermal.expansion import Expansion
from reynolds.thermal.field import FieldModel
from reynolds.thermal.lumped import Isothermal, Lumped
from reynolds.thermal.solid import Body

_IN_AIR, _IN_OIL = 20.0, 500.0  # W/(m^2 K), unless the case says otherwise


def heat_of(case: Case) -> Isothermal:
    """The model of one temperature: the case's own, or the one that a field starts from."""
    oil, model, housing = case.lubricant, case.model, case.housing
    supply, thermal = supply_temperature_of(case), thermal_model(case)
    if thermal == "isothermal":
        return Isothermal(law_of(oil), supply)
    area = {"lumped": housing.area or 0.0, "adiabatic": 0.0}.get(thermal)
    return Lumped(
        law_of(oil),
        supply,
        mixing=model.mixing,
        heat_capacity=oil.density * oil.specific_heat,
        heat_to_oil=model.heat_to_oil,
        carry_over=carry_over_of(case),
        most_flow=_supply_flow(case) or math.inf,
        may_starve=bool(model.cavitation == "elrod" and _supply_flow(case) and case.operation.load),
        conductance=heat_transfer_of(case) * (4 * geometry_of(case).area if area is None else area),
        ambient_temperature=housing.ambient_temperature or supply,
    )


def field_model_of(case: Case, geometry: Geometry) -> FieldModel | None:
    if not has_field(case):
        return None
    oil, operation, housing = case.lubricant, case.operation, case.housing
    supply = operation.supply_temperature or 0.0
    shared = (
        law_of(oil),
        supply,
        oil.density * oil.specific_heat,
        case.model.heat_to_oil,
        carry_over_of(case),
        _supply_flow(case),
        operation.supply_pressure or 0.0 if family_of(case.bearing).hydrostatic else 0.0,
    )
    if thermal_model(case) == "adiabatic":
        return FieldModel(*shared)
    thickness = housing.thickness or thickness_of(case.bearing)
    in_own_oil = family_of(case.bearing).bathed and geometry.radius
    ambient = housing.ambient_temperature or (None if in_own_oil else supply)
    loss, edge_loss = heat_transfer_of(case), housing.edge_heat_transfer_coefficient
    # A slider's runner keeps coming fresh, as its bath does, whereas a shaft comes round again.
    runner = operation.shaft_temperature or (None if geometry.radius else supply)
    return FieldModel(
        *shared,
        conductivity=oil.thermal_conductivity,
        body=Body(
            thickness,
            housing.thermal_conductivity,
            loss,
            loss if edge_loss is None else edge_loss,
            curved=bool(geometry.journal),
        ),
        ambient_rise=None if ambient is None else ambient - supply,
        runner_rise=None if runner is None else runner - supply,
        expansion=_expansion(case, geometry.radius or 0.0, thickness),
    )


def _expansion(case: Case, radius: float, thickness: float) -> Expansion | None:
    housing = case.housing
    rates = housing.thermal_expansion, housing.shaft_thermal_expansion
    if not (radius and any(rates)):
        return None
    assembly_rise = housing.assembly_temperature - (case.operation.supply_temperature or 0.0)
    return Expansion(radius, thickness, *rates, assembly_rise, family_of(case.bearing).bathed)


def _supply_flow(case: Case) -> float | None:
    """A hydrostatic bearing's goes through its film, and so needs no separate count."""
    return None if family_of(case.bearing).hydrostatic else case.operation.supply_flow


def carry_over_of(case: Case) -> float:
    return (
        family_of(case.bearing).carry_over
        if case.model.carry_over is None
        else case.model.carry_over
    )


def heat_transfer_of(case: Case) -> float:
    given = case.housing.heat_transfer_coefficient
    bathed = thermal_model(case) == "conjugate" and family_of(case.bearing).bathed
    return (_IN_OIL if bathed else _IN_AIR) if given is None else given
