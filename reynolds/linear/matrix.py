"""The linear problem that every solve on a grid comes down to."""

from typing import NamedTuple, Protocol

from reynolds.arrays import Floats, Mask


class FivePointMatrix(NamedTuple):
    """Nodes on a rectangular grid, each joined to its four neighbours by conductances.

    `along[i, j]` joins node (i, j) to (i + 1, j), and `across[i, j]` joins it to (i, j + 1); an
    entry past the last column is not read. If `along` has as many rows as there are rows of nodes,
    its last row closes a ring. With x held at zero on the `dirichlet` nodes,
    "outflow = source" is symmetric positive definite.

    With convection it is nonsymmetric: the flow from a node to the next is
    along * x[node] - along_back * x[next], likewise across. diagonal * x leaves each node.
    """

    along: Floats
    across: Floats
    dirichlet: Mask
    along_back: Floats | None = None
    across_back: Floats | None = None
    diagonal: Floats | None = None

    @property
    def nonsymmetric(self) -> bool:
        return self.along_back is not None

    @property
    def links(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Along, along_back, across and across_back, whether symmetric or not."""
        if self.along_back is None or self.across_back is None:
            return self.along, self.along, self.across, self.across
        return self.along, self.along_back, self.across, self.across_back


class Factorisation(Protocol):
    """A matrix made ready to solve, for as many sources as needed."""

    name: str
    sweeps: int  # passes over the grid so far; a direct method makes none

    def solve(self, sources: Floats, start: Floats | None = None) -> Floats:
        """The fields whose outflows are `sources`, both of shape (count, rows, columns).

        The fields are zero on Dirichlet nodes. Only iterative methods use `start`.
        """
