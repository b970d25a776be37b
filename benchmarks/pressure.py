"""One pressure solve, in times faster than scipy's spsolve on the full width"""

from collections.abc import Callable, Iterator

import reynolds as rn
from benchmarks.systems import EXAMPLE, Reference, equations
from benchmarks.timing import Row, race
from reynolds.linear.matrix import Factorisation, FivePointMatrix
from reynolds.linear.solver import Solver
from reynolds.linear.sor import Relaxation

GROOVE = {"kind": "axial-groove", "angle": "90 deg", "arc": "20 deg", "length": "6 mm"}
GROOVED = EXAMPLE.replace({"bearing.feeds": [GROOVE]})


def _row(
    name: str,
    case: rn.Case,
    grid: tuple[int, int],
    prepare: Callable[[FivePointMatrix], Factorisation],
    target: float | None,
) -> Row:
    reference = Reference(equations(case, grid, halve=False))
    matrix, source = equations(case, grid, halve=True)
    outcome = race(lambda: prepare(matrix).solve(source), reference)
    inverse = prepare(matrix)
    difference = reference.difference(inverse.solve(source))
    note = f"{outcome}; {inverse.name}; differs by {difference:.0e}"
    return Row(f"{name}, {grid[0]}x{grid[1]}", outcome.ratio, note, at_least=target)


def measure() -> Iterator[Row]:
    def anew(matrix: FivePointMatrix) -> Factorisation:
        return Solver("direct", lambda: matrix).prepare(matrix)

    solvers: dict[int, Solver] = {}

    def again(matrix: FivePointMatrix) -> Factorisation:
        return solvers.setdefault(id(matrix), Solver("direct", lambda: matrix)).prepare(matrix)

    # The modes belong to the grid, like the plan of an FFT: a solve finds them once for each grid.
    yield _row("Separable", EXAMPLE, (256, 64), again, 500)
    yield _row("Separable, finding the grid's modes too", EXAMPLE, (256, 64), anew, None)
    yield _row(
        "General direct, ring with a groove", GROOVED, (128, 32), Solver("direct").prepare, 40
    )
    yield _row("SOR to 1e-8 from zero", GROOVED, (128, 32), lambda n: Relaxation(n, 1e-8), 3)
