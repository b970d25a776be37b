import numpy as np
import pytest
from scipy.optimize import nnls
from threadpoolctl import threadpool_limits

from reynolds import NoSolutionError
from reynolds.linear import sor
from reynolds.linear.matrix import FivePointMatrix
from reynolds.linear.solver import Solver
from reynolds.linear.sparse import SparseLU

METHODS = ["direct", "sor", "multigrid"]


def random_matrix(seed, rows, columns, ring, kind):
    random = np.random.default_rng(seed)
    links = rows if ring else rows - 1
    along, across = (
        random.uniform(0.1, 3, (links, columns)),
        random.uniform(0.1, 3, (rows, columns - 1)),
    )
    dirichlet = np.zeros((rows, columns), bool)
    dirichlet[:, -1] = True
    dirichlet[[0, -1]] |= not ring
    if kind == "separable":
        along, across = np.outer(along[:, 0], along[0]), np.outer(across[:, 0], across[0])
    if kind in ("separable", "cut"):
        dirichlet[rows // 3] = seed % 2 or kind == "cut"
        dirichlet[:, -1] = True
    if kind == "holes":
        dirichlet |= random.random(dirichlet.shape) < 0.25
    if kind == "nonsymmetric":
        backs = (
            along * random.uniform(0, 1, along.shape),
            across * random.uniform(0.5, 1, across.shape),
        )
        return FivePointMatrix(
            along, across, dirichlet, *backs, random.uniform(0, 0.1, dirichlet.shape)
        )
    return FivePointMatrix(along, across, dirichlet)


def dense(matrix):
    """The matrix on the free nodes, link by link."""
    rows, columns = matrix.dirichlet.shape
    node = np.arange(rows * columns).reshape(rows, columns)
    full = np.diag(np.zeros(node.size) if matrix.diagonal is None else matrix.diagonal.ravel())
    along, along_back, across, across_back = matrix.links
    for onward, back, axis in ((along, along_back, 0), (across, across_back, 1)):
        for place in np.ndindex(onward.shape):
            a, b = node[place], np.roll(node, -1, axis)[place]
            full[[a, b], a] += onward[place], -onward[place]
            full[[a, b], b] += -back[place], back[place]
    free = ~matrix.dirichlet.ravel()
    return full[free][:, free]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", ["general", "separable", "cut", "holes", "nonsymmetric"])
@pytest.mark.parametrize("ring", [True, False])
@pytest.mark.parametrize(("rows", "columns"), [(5, 2), (12, 4), (11, 9), (20, 19), (7, 35)])
def test_every_method_matches_a_dense_solve(method, kind, ring, rows, columns):
    matrix = random_matrix(rows, rows, columns, ring, kind)
    free = ~matrix.dirichlet
    sources = np.random.default_rng(0).normal(size=(11, rows, columns))
    fields = Solver(method, lambda: matrix).prepare(matrix).solve(sources)
    expected = np.linalg.solve(dense(matrix), sources[:, free].T).T
    np.testing.assert_allclose(
        fields[:, free], expected, rtol=0, atol=1e-9 * np.abs(expected).max()
    )
    assert not fields[:, ~free].any()


@pytest.mark.parametrize(("kind", "name"), [("separable", "separable"), ("general", "banded")])
def test_the_direct_method_separates_where_it_can(kind, name):
    matrix = random_matrix(1, 20, 9, True, kind)
    assert Solver("direct", lambda: matrix).prepare(matrix).name == name


@pytest.mark.parametrize("ring", [True, False])
def test_a_complex_diagonal_matches_a_dense_solve(ring):
    matrix = random_matrix(2, 11, 9, ring, "nonsymmetric")
    matrix, free = matrix._replace(diagonal=20j * matrix.diagonal), ~matrix.dirichlet
    sources = np.random.default_rng(0).normal(size=(3, 11, 9)) + 1j
    expected = np.linalg.solve(dense(matrix), sources[:, free].T).T
    np.testing.assert_allclose(SparseLU(matrix).solve(sources)[:, free], expected, atol=1e-11)


def test_threads_give_the_answer_of_one():
    matrix = random_matrix(0, 300, 110, True, "holes")
    sources = np.random.default_rng(0).normal(size=(5, 300, 110))
    with threadpool_limits(3):
        shared = Solver("multigrid").prepare(matrix).solve(sources)
    exact = Solver("direct").prepare(matrix).solve(sources)
    np.testing.assert_allclose(shared, exact, rtol=0, atol=1e-8 * np.abs(exact).max())


def test_projected_sor_solves_the_complementarity_problem():
    matrix = random_matrix(3, 14, 7, True, "general")
    source, free = np.random.default_rng(1).normal(size=(1, 14, 7)), ~matrix.dirichlet
    root = np.linalg.cholesky(dense(matrix))
    expected = nnls(root.T, np.linalg.solve(root, source[0][free]))[0]
    assert 0 < np.count_nonzero(expected) < len(expected)
    found = sor.Relaxation(matrix).solve(source, floor=0.0)[0][free]
    np.testing.assert_allclose(found, expected, atol=1e-9)


def test_sor_finds_a_factor_near_the_best():
    n = 64
    dirichlet = np.pad(np.zeros((n - 1, n - 1), bool), 1, constant_values=True)
    relaxation = sor.Relaxation(
        FivePointMatrix(np.ones((n, n + 1)), np.ones((n + 1, n)), dirichlet), 1e-8
    )
    relaxation.solve(np.ones((1, n + 1, n + 1)))
    best = np.log(1e-8) / np.log(2 / (1 + np.sin(np.pi / n)) - 1)  # Young's rate for a square
    assert relaxation.sweeps < 1.8 * best


def test_sor_that_does_not_converge_is_an_error_with_its_history(monkeypatch):
    monkeypatch.setattr(sor, "MOST_SWEEPS", 20)
    with pytest.raises(NoSolutionError, match="SOR did not converge") as failure:
        sor.Relaxation(random_matrix(0, 40, 30, True, "general")).solve(np.ones((1, 40, 30)))
    assert len(failure.value.residuals) == 2
