"""A misaligned, dimpled bearing on large grids"""

import tracemalloc
from collections.abc import Iterator

import numpy as np
from threadpoolctl import threadpool_limits

import reynolds as rn
from benchmarks.systems import CASES, Reference, equations
from benchmarks.timing import Race, Row, race, timed
from reynolds.linear.solver import Solver

SMALL, LARGE = (512, 128), (2048, 512)


def dimples(angle, z):
    """Steep-sided, 10 um deep, in 24 rows of 6."""
    return 10e-6 * (np.sin(12 * angle) ** 2 * np.sin(6 * np.pi * z / 0.05) ** 2 > 0.6)


DIMPLED = rn.read_case(CASES / "two-groove.toml").replace(
    {
        "bearing.type": "plain",
        "bearing.pad_arc": None,
        "bearing.shape": dimples,
        "operation.tilt_about_x": 4e-4,
        "model.cavitation": "gumbel",
    }
)


def peak_memory(work) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure() -> Iterator[Row]:
    small, large = (DIMPLED.replace({"numerics.grid": grid}) for grid in (SMALL, LARGE))
    growth = race(lambda: rn.solve(large), lambda: rn.solve(small), 1)
    yield Row("Whole solve, 2048x512 over 512x128: time", 1 / growth.ratio, str(growth), at_most=24)
    with threadpool_limits(2):
        shared = Race(0, timed(lambda: rn.solve(large)), growth.ours)
    yield Row("Two threads at 2048x512, times faster", shared.theirs / shared.ours, str(shared))
    less, more = (peak_memory(lambda case=case: rn.solve(case)) for case in (small, large))
    yield Row(
        "Whole solve, 2048x512 over 512x128: peak memory",
        more / less,
        f"{more / 1e6:.0f} MB against {less / 1e6:.0f} MB",
        at_most=18,
    )

    system = equations(DIMPLED, LARGE, halve=False, e=0.65)
    reference = Reference(system)
    ours, theirs = (
        timed(lambda: Solver("auto").prepare(system.matrix).solve(system.source), 2),
        timed(reference),
    )
    inverse = Solver("auto").prepare(system.matrix)
    difference = reference.difference(inverse.solve(system.source))
    note = (
        f"{Race(0, ours, theirs)}; {inverse.name}, {inverse.sweeps // 2} cycles; "
        f"differs by {difference:.0e}"
    )
    yield Row(
        "One pressure solve at 2048x512, times faster than spsolve",
        theirs / ours,
        note,
        at_least=20,
    )
