"""Whole machines with their checks, in times the cost of one spsolve at 128x32"""

from collections.abc import Iterator

import reynolds as rn
from benchmarks.systems import CASES, EXAMPLE, Reference, equations
from benchmarks.timing import Row, race


def measure() -> Iterator[Row]:
    reference = Reference(equations(EXAMPLE, (128, 32), halve=False))
    for name in ("turbine", "compressor", "pedestal"):
        case = rn.read_case(CASES / f"{name}.toml")
        if not rn.solve(case).convergence.tolerance_met:
            raise SystemExit(f"{name}: the tolerance is not met")
        outcome = race(lambda case=case: rn.solve(case).checks, reference, 5)
        yield Row(name, 1 / outcome.ratio, str(outcome), at_most=300)
