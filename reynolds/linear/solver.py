"""Chooses the method for each matrix of one grid."""

from collections.abc import Callable

from reynolds.linear.banded import Banded
from reynolds.linear.matrix import Factorisation, FivePointMatrix
from reynolds.linear.multigrid import Multigrid
from reynolds.linear.separable import Separation
from reynolds.linear.sor import Relaxation

_WIDE = 200  # nodes in a band, above which multigrid is faster, even for a dozen sources


class Solver:
    """Prepares the matrices of one grid by `method`: "auto", "direct", "sor" or "multigrid".

    Matrices that are multiples of `pattern()`, row by row, are solved by separation. A `twin`
    is the solver of a grid with the same lines across.
    """

    def __init__(
        self,
        method: str,
        pattern: Callable[[], FivePointMatrix] | None = None,
        twin: "Solver | None" = None,
    ) -> None:
        self.method, self.iterates = method, method in ("sor", "multigrid")
        self._pattern, self._twin = pattern, twin
        self._separation: Separation | None = None  # of the pattern, once it is needed

    def prepare(self, matrix: FivePointMatrix, may_separate: bool = True) -> Factorisation:
        if self.iterates:
            return Relaxation(matrix) if self.method == "sor" else Multigrid(matrix)
        if may_separate and self._pattern and matrix.along_back is matrix.diagonal is None:
            if not self._separation:
                shared = self._twin._separation if self._twin else None
                self._separation = Separation(self._pattern(), shared)
            if separable := self._separation.factorised(matrix):
                return separable
        rows, columns = matrix.dirichlet.shape
        band = columns * (2 if len(matrix.along) == rows else 1)  # a ring is folded in two
        wide = self.method == "auto" and min(band, rows) > _WIDE / (1 + 0.6 * matrix.nonsymmetric)
        return Multigrid(matrix) if wide else Banded(matrix)
