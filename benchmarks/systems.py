"""The pressure equations of a case, as our solvers take them and as scipy takes them."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

import reynolds as rn
from reynolds.arrays import Floats
from reynolds.case.queries import geometry_of
from reynolds.film import balance
from reynolds.film.cells import Cells, Conditions
from reynolds.film.grid import GridHierarchy
from reynolds.film.mesh import Mesh
from reynolds.linear.matrix import FivePointMatrix

CASES = Path(__file__).parent.parent / "cases"
EXAMPLE = rn.read_case(CASES / "short-bearing.toml")
AGREEMENT = 1e-7


class Equations(NamedTuple):
    matrix: FivePointMatrix
    source: Floats


def equations(case: rn.Case, grid: tuple[int, int], *, halve: bool, e: float = 0.8) -> Equations:
    """The full film's equations, with the journal at 30 deg past straight down."""
    geometry = geometry_of(case)
    pose = geometry.pose(geometry.start(e * geometry.clearance * np.array([0.5, -(0.75**0.5)])))
    (patch,) = geometry.patches(pose)
    mesh = Mesh(patch, GridHierarchy(patch, halve).sized(*grid))
    links = Cells(mesh, (), pose.locals[0], Conditions(viscosity=0.01)).links
    along, across = links[balance.ALONG, : mesh.cell_rows], links[balance.ACROSS]
    source = np.zeros(mesh.stack)
    balance.add_inflows(links, mesh.zeros[None], mesh.ones[None], source)
    return Equations(FivePointMatrix(along, across, mesh.dirichlet), source)


class Reference:
    """`spsolve` on the free nodes of the full width. The matrix is assembled beforehand."""

    def __init__(self, system: Equations) -> None:
        along, across, dirichlet, *_ = system.matrix
        nodes = np.arange(dirichlet.size).reshape(dirichlet.shape)
        first = np.concatenate((nodes[: len(along)].ravel(), nodes[:, :-1].ravel()))
        second = np.concatenate((np.roll(nodes, -1, 0)[: len(along)].ravel(), nodes[:, 1:].ravel()))
        weights = np.concatenate((along.ravel(), across[:, :-1].ravel()))
        links = sparse.coo_array((weights, (first, second)), shape=(dirichlet.size,) * 2).tocsr()
        self._free = ~dirichlet
        free = self._free.ravel()
        self._matrix = sparse.csgraph.laplacian(links + links.T).tocsr()[free][:, free].tocsc()
        self._source = system.source[0][self._free]
        self._answer = np.zeros(0)

    def __call__(self) -> None:
        self._answer = spsolve(self._matrix, self._source)

    def difference(self, fields: Floats) -> float:
        """Of a field on the half or the full width from the last answer, relative to its peak.

        A time for another answer means nothing, so that ends the run.
        """
        full = np.zeros(self._free.shape)
        full[self._free] = self._answer
        share = float(np.abs(full[:, -fields.shape[2] :] - fields[0]).max() / np.abs(full).max())
        if not share <= AGREEMENT:
            raise SystemExit(f"our pressure differs from spsolve's by {share:.0e} of its peak")
        return share
