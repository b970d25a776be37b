"""The whole solve of the example: position, heat balance, coefficients and error estimates"""

from collections.abc import Iterator

import reynolds as rn
from benchmarks.systems import EXAMPLE, Reference, equations
from benchmarks.timing import Row, race


def measure() -> Iterator[Row]:
    outcome = race(
        lambda: rn.solve(EXAMPLE), Reference(equations(EXAMPLE, (128, 32), halve=False)), 41
    )
    result = rn.solve(EXAMPLE)
    note = (
        f"{outcome}; minimum film good to {result.errors['minimum_film'] / result.minimum_film:.0e}"
    )
    yield Row("Times faster than one spsolve at 128x32", outcome.ratio, note, at_least=3)

    by_sor = EXAMPLE.replace({"numerics.solver": "sor"})
    thermal = rn.solve(by_sor).convergence
    cold = rn.solve(by_sor.replace({"numerics.start": "cold"})).convergence
    for name, ours, theirs in (
        ("Newton steps", thermal.iterations, cold.iterations),
        ("SOR sweeps", thermal.solver_sweeps, cold.solver_sweeps),
    ):
        yield Row(
            f"{name}, cold start over closed-form start", theirs / ours, f"{ours} against {theirs}"
        )
