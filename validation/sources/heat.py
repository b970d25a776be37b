"""Measured temperatures, against the `conjugate` model."""

from collections.abc import Iterator
from functools import partial

import reynolds as rn
from validation.source import Figure, Row, Source, within
from validation.sources.grooved import CASES

_FINE = {"numerics.tolerance": 0.002}
_PEAK = "peak temperature, degC"


def _lining(measured: float, allowed: float, result: rn.Result) -> Iterator[Figure]:
    yield Figure(_PEAK, measured, result.peak_lining_temperature - 273.15, allowed, "K")


def _ferron(pressure: float, temperature: float, result: rn.Result) -> Iterator[Figure]:
    yield within("peak pressure, MPa", pressure, result.peak_pressure / 1e6, 0.1)
    yield from _lining(temperature, 4.0, result)


def _ferron_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "ferron.toml")
    for rpm, load, *measured in ((2000, 4000, 1.26, 49.0), (4000, 6000, 1.83, 57.9)):
        changes = {"operation.speed": f"{rpm} rpm", "operation.load": load}
        label = f"{load / 1000:g} kN at {rpm} rpm"
        yield Row(label, "", rpm, case.replace(changes), partial(_ferron, *measured))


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
        for rpm, measured in ((1000, 49.5), (2000, 59.5), (3000, 67.5), (4000, 76.5)):
            at_speed = case.replace(inputs | {"operation.speed": f"{rpm} rpm"})
            yield Row(
                f"{series}, {rpm} rpm", series, rpm, at_speed, partial(_lining, measured, 7.0)
            )


SOURCES = (
    Source(
        "ferron",
        "Ferron, Frêne and Boncompain: measured on a plain bearing",
        "ASME J. Lubrication Technology 105(3), 1983; as "
        "seonghohan1228/pancake read the figures from its plots, to "
        "about 1 K and 0.1 MPa. The case is `cases/ferron.toml`. Assumed: a groove of 0.8 of the "
        "bearing's length; the clearance measured hot, with no further expansion; Elrod's model; "
        "all the returning oil carried over; a shaft that takes no heat on balance. Our peak is on "
        "the bore, and theirs 0.5 mm below it. Allowed: 10 % and 4 K.",
        "Speed, rpm",
        _ferron_rows,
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
        "degC, 10 gpm, and 11.7e-6 /K from 75 degF with 206.8 GPa. Allowed: 7 K.",
        "Speed, rpm",
        _fillon_rows,
        misses={("our defaults", 4000, _PEAK): 11.0, ("ROSS's inputs", 4000, _PEAK): 8.5},
        account="The top speed is a miss, on the unsafe side, and nothing was fitted to mend it. "
        "The grid is not the cause, and nor are bowing and expansion: with our defaults they add "
        "0.1 K. The cooling matters more: a `carry_over` of 1 adds 2.0 K, and 50 W/(m^2 K) in "
        "place of 500 adds 1.4 K. The model has no loss by churning between the pads. Other "
        "solvers run low, too. With rigid pads, ROSS 3.1.0 gives 68.7 degC on its own inputs; with "
        "a `carry_over` of 1 and 500 W/(m^2 K) to oil at 40 degC, it gives 67.4 and we give 66.3. "
        "A published model with bending pads, read from the same plots, is 4 to 6 K low.",
        refined=_FINE,
    ),
)
