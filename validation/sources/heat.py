"""Measured temperatures, against the `conjugate` model."""

from collections.abc import Iterator
from functools import partial

import reynolds as rn
from validation.source import Figure, Row, Source, within
from validation.sources.grooved import CASES

_FINE = {"numerics.tolerance": 0.002}


def _lining(measured: float, allowed: float, result: rn.Result) -> Iterator[Figure]:
    yield Figure(
        "peak temperature", measured, result.peak_lining_temperature - 273.15, allowed, "K"
    )


def _ferron(pressure: float, temperature: float, result: rn.Result) -> Iterator[Figure]:
    yield within("peak pressure", pressure, result.peak_pressure / 1e6, 0.1)
    yield from _lining(temperature, 4.0, result)


def _ferron_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "ferron.toml")
    for rpm, load, *measured in ((2000, 4000, 1.26, 49.0), (4000, 6000, 1.83, 57.9)):
        changes = {"operation.speed": f"{rpm} rpm", "operation.load": load}
        yield Row("4 and 6 kN", rpm, case.replace(changes), partial(_ferron, *measured))


def _fillon_rows() -> Iterator[Row]:
    case = rn.read_case(CASES / "fillon.toml")
    for rpm, measured in ((1000, 49.5), (2000, 59.5), (3000, 67.5), (4000, 76.5)):
        at_speed = case.replace({"operation.speed": f"{rpm} rpm"})
        yield Row("10 kN", rpm, at_speed, partial(_lining, measured, 7.0))


SOURCES = (
    Source(
        "ferron",
        "Ferron, Frêne and Boncompain: measured on a plain bearing",
        "ASME J. Lubrication Technology 105(3), 1983. Second-hand: the paper was not opened, and "
        "the figures are as the repository seonghohan1228/pancake read them from its plots, to "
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
        "ASME J. Tribology 114(3), 1992. Second-hand: the paper was not opened, and the figures "
        "are as petrobras/ross read them from its plots, to about 1 K. The case is "
        "`cases/fillon.toml`. Assumed: pads of 50 W/(m K), as ROSS has them; "
        "rigid pads and pivots; "
        "steel's expansion, 12e-6 /K, of shaft, pads and ring; "
        "a shaft that takes no heat on balance; and the defaults for pads, which "
        "are a `carry_over` of 0.8 and 500 W/(m^2 K) from their backs and edges to oil at the "
        "supply temperature. Allowed: 7 K.",
        "Speed, rpm",
        _fillon_rows,
        misses=[("10 kN", rpm, "peak temperature") for rpm in (3000, 4000)],
        account="These are misses of the model, on the unsafe side; the grid is not the cause. The "
        "pads here do not bow with heat or load, and a published model in which they do is 4 K "
        "low at these speeds. Two assumed inputs matter as much: at 4000 rpm a `carry_over` of 1 "
        "adds 2.3 K, and 50 W/(m^2 K) in place of 500 adds 3.3 K. Both together would pass, but "
        "the defaults were not fitted to this test. Without the expansion the peak is 1.8 K lower.",
        refined=_FINE,
    ),
)
