"""Measured temperatures, against the `conjugate` model."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import reynolds as rn
from validation.source import Figure, Row, Source, table, within
from validation.sources.grooved import CASES

_FINE = {"numerics.tolerance": 0.004}
_PEAK, _PROFILE = "peak temperature, degC", "profile's root-mean-square error"
_PRESSURE, _FLOW = "peak pressure, MPa", "flow, L/min"
_LITRES_A_MINUTE = 6e4  # in 1 m^3/s

FERRON_PEAKS = ((2000, 4000, 1.26, 49.0), (4000, 6000, 1.83, 57.9))  # rpm, N, MPa, degC
FILLON_PEAKS = ((1000, 49.5), (2000, 59.5), (3000, 67.5), (4000, 76.5))  # rpm, degC


def _lining(measured: float, allowed: float, result: rn.Result) -> Iterator[Figure]:
    yield Figure(_PEAK, measured, result.peak_lining_temperature - 273.15, allowed, "K")


def _ferron(rpm: int, pressure: float, temperature: float, result: rn.Result) -> Iterator[Figure]:
    yield within(_PRESSURE, pressure, result.peak_pressure / 1e6, 0.1)
    yield from _lining(temperature, 1.5, result)
    rows = [row for row in table("ferron_1983") if "theta_deg" in row and row["rpm"] == rpm]
    angles = result.case.bearing.feeds[0].angle + np.radians([row["theta_deg"] for row in rows])
    fields = result.fields
    middle = fields.lining_temperature[:, len(fields.across) // 2] - 273.15
    ours = np.interp(angles, fields.along, middle, period=math.tau)
    error = math.sqrt(np.mean((ours - [row["value"] for row in rows]) ** 2))
    yield Figure(_PROFILE, 0.0, error, 2.0, "K")


def _ferron_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "ferron.toml")
    for rpm, load, *measured in FERRON_PEAKS:
        changes = {"operation.speed": f"{rpm} rpm", "operation.load": load}
        label = f"{load / 1000:g} kN at {rpm} rpm"
        yield Row(label, "", rpm, case.replace(changes), partial(_ferron, rpm, *measured))


def _flow(measured: float, result: rn.Result) -> Iterator[Figure]:
    yield within(_FLOW, measured, result.side_flow * _LITRES_A_MINUTE, 0.15)


def _ferron_flow_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "ferron.toml").replace({"speed": "4000 rpm"})
    bearing = case.bearing
    swept = bearing.length * bearing.radial_clearance * bearing.diameter / 2 * case.operation.speed
    for row in [row for row in table("ferron_1983") if "eps" in row][::4]:
        placed = case.replace({"load": None, "eccentricity_ratio": row["eps"]})
        judge = partial(_flow, round(row["value"] * swept * _LITRES_A_MINUTE, 2))
        yield Row(f"eccentricity ratio {row['eps']:g}", "", row["eps"], placed, judge)


_BRITO = {
    "bearing.type": "two-groove",
    "bearing.feeds": None,
    "bearing.radial_clearance": "85.5 um",
    "bearing.pad_arc": "161.7 deg",
    "bearing.groove_length": "70 mm",
    "lubricant.viscosity": "29.3 mPa.s",
    "lubricant.temperature_coefficient": math.log(29.3 / 11.1) / 30,
    "lubricant.density": 870,
    "operation.load": "10 kN",
}


def _brito(measured: dict[str, Any], result: rn.Result) -> Iterator[Figure]:
    yield within(_PRESSURE, measured["pmax_MPa"], result.peak_pressure / 1e6, 0.1)
    yield from _flow(measured["Q_Lmin"], result)


def _brito_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "ferron.toml").replace(_BRITO)
    for rpm, supply in ((1000, 70), (1000, 210), (4000, 70), (4000, 210)):
        measured = {
            row["quantity"]: row["value"]
            for row in table("brito_2006")
            if (row["rpm"], row["load_N"], row["supply_kPa"]) == (rpm, 10_000, supply)
        }
        fed = case.replace({"speed": f"{rpm} rpm", "supply_pressure": f"{supply} kPa"})
        series = f"{supply} kPa"
        yield Row(f"{rpm} rpm, fed at {series}", series, rpm, fed, partial(_brito, measured))


# What ROSS 3.1.0 takes for this rig, in its test_fluid_film_literature.py and by default.
_AS_IN_ROSS = {
    "model.carry_over": 1,
    "housing.heat_transfer_coefficient": 736,
    "housing.edge_heat_transfer_coefficient": 73.6,
    "housing.ambient_temperature": "40 degC",
    "housing.assembly_temperature": "75 degF",
    "housing.thermal_expansion": 11.7e-6,
    "housing.shaft_thermal_expansion": 11.7e-6,
    "bearing.pad_elastic_modulus": "206.8 GPa",
    "operation.supply_flow": "10 gpm",
}


def _fillon_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "fillon.toml")
    for series, inputs in (("our defaults", {}), ("ROSS's inputs", _AS_IN_ROSS)):
        for rpm, measured in FILLON_PEAKS:
            at_speed = case.replace(inputs | {"operation.speed": f"{rpm} rpm"})
            yield Row(
                f"{series}, {rpm} rpm", series, rpm, at_speed, partial(_lining, measured, 5.0)
            )


SOURCES = (
    Source(
        "ferron",
        "Ferron, Frêne and Boncompain: measured on a plain bearing",
        "ASME J. Lubrication Technology 105(3), 1983; as "
        "seonghohan1228/pancake read the figures from its plots, to "
        "about 1 K and 0.1 MPa. The case is `cases/ferron.toml`. Assumed: a bush of 50 W/(m K), as "
        "Brito gives it for this rig, where 250 is printed; a groove 70 mm long; the clearance "
        "measured hot, with no further expansion; Elrod's model; all the returning oil carried "
        "over; a shaft that takes no heat on balance. The profile is that of 16 thermocouples on "
        "the mid-plane. They lie 0.5 mm below the bore, and ours is on it. Allowed: 10 %, 1.5 K on "
        "the peak and 2 K on the profile.",
        "Speed, rpm",
        _ferron_rows,
        misses={("", 4000, _PROFILE): 2.4},
        account="The whole profile is too warm: by 1 K at its peak, and at 4000 rpm by up to 3.5 K "
        "beside the groove. That is the safe side.",
        refined=_FINE,
    ),
    Source(
        "ferron-flow",
        "Ferron, Frêne and Boncompain: measured flow",
        "The same bearing and source, at 4000 rpm, placed at the measured eccentricity ratio. "
        "Allowed: 15 %.",
        "Eccentricity ratio",
        _ferron_flow_rows,
        misses={("", 0.354, _FLOW): 25.0},
        account="The flow is too high by a nearly constant amount, which counts most at a light "
        "load. The groove's length is assumed, and sets the part that the supply pressure drives.",
        refined=_FINE,
    ),
    Source(
        "brito",
        "Brito, Bouyer, Fillon and Miranda: measured on two grooves",
        "ASME J. Tribology 129(1); as seonghohan1228/pancake read the figures from its plots. It "
        "is Ferron's rig at 10 kN, with a cold radial clearance of 85.5 um, and two grooves of 70 "
        "by 16 mm across the load. The oil has 29.3 mPa.s at 40 degC and 11.1 at 70. The model and "
        "the bush are as for Ferron. Allowed: 10 % on the pressure, and 15 % on the flow.",
        "Speed, rpm",
        _brito_rows,
        misses={
            (series, rpm, quantity): largest
            for series in ("70 kPa", "210 kPa")
            for rpm in (1000, 4000)
            for quantity, largest in ((_PRESSURE, 26.0), (_FLOW, 68.0))
        },
        account="Every figure is a miss, and the cause is not known. A wider running clearance "
        "would bring the flow closer; the source's own solver needs 95 to 104 um to meet the "
        "measured eccentricities. So give a pump ample room above the flow that is predicted.",
        refined=_FINE,
    ),
    Source(
        "fillon",
        "Fillon, Bligoud and Frêne: measured on tilting pads",
        "ASME J. Tribology 114(3), 1992; "
        "as petrobras/ross read the figures from its plots, to about 1 K. The case is "
        "`cases/fillon.toml`, at 10 kN. Assumed: pads of 50 W/(m K), as ROSS has them, that bow "
        "under heat and load (210 GPa); rigid pivots; steel's expansion, 12e-6 /K from 20 degC, of "
        "shaft, pads and ring; and a shaft that takes no heat on balance. How the rig was cooled "
        "is not known, so there are two series. *Our defaults* are a `carry_over` of 0.8, and 500 "
        "W/(m^2 K) from the pads' backs and edges to the oil that leaves. *ROSS's inputs* for this "
        "rig are a `carry_over` of 1, 736 from the backs and 73.6 from the edges to oil at 40 "
        "degC, 10 gpm, and 11.7e-6 /K from 75 degF with 206.8 GPa. Allowed: 5 K.",
        "Speed, rpm",
        _fillon_rows,
        account="The model runs cool on this rig, which is the unsafe side. It is the model that "
        "serves for Ferron's, and nothing was fitted to either. With our defaults the measured "
        "rise is up to 1.15 times ours, and so a check "
        "[allows for 1.2](trust.md#the-allowance-on-temperature). A published model with bending "
        "pads, read from the same plots, is 4 to 6 K low.",
        refined=_FINE,
    ),
)
