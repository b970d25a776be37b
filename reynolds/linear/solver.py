"""Chooses the method for each network of one grid."""

from reynolds.linear.banded import Banded
from reynolds.linear.matrix import Factorisation, FivePointMatrix
from reynolds.linear.multigrid import Multigrid
from reynolds.linear.separable import Modes, Separable, modes_of
from reynolds.linear.sor import Relaxation

_NARROW = 10  # nodes across, up to which a band costs less than finding the modes
_WIDE = 200  # nodes in a band, above which multigrid is faster, even for a dozen sources


class Solver:
    """Prepares the networks of one grid by `method`: "auto", "direct", "sor" or "multigrid"."""

    def __init__(self, method: str) -> None:
        self.method = method
        self.iterates = method in ("sor", "multigrid")
        self._modes: Modes | None = None
        self._may_separate = True

    def prepare(self, matrix: FivePointMatrix, ragged: bool = False) -> Factorisation:
        """A `ragged` network is known not to separate."""
        if self.method == "sor":
            return Relaxation(matrix)
        if self.method == "multigrid":
            return Multigrid(matrix)
        narrow = self.method == "auto" and matrix.dirichlet.shape[1] <= _NARROW
        if self._may_separate and not (matrix.nonsymmetric or narrow or ragged):
            self._modes = self._modes or modes_of(matrix)
            if self._modes and (separable := Separable.of(matrix, self._modes)):
                return separable
            self._may_separate = False
        rows, columns = matrix.dirichlet.shape
        band = columns * (2 if len(matrix.along) == rows else 1)  # a ring is folded in two
        wide = self.method == "auto" and min(band, rows) > _WIDE / (1 + 0.6 * matrix.nonsymmetric)
        return Multigrid(matrix) if wide else Banded(matrix)
