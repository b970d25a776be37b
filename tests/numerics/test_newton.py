"""Newton's method, on problems that are no bearings."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from scipy.optimize import brentq

from reynolds.numerics import continuation, newton


class Factored(NamedTuple):
    point: "Point"
    factors: newton.DenseLU

    def step(self, point):
        return self.factors.correction(point.residual(point.unknowns))

    def has_switched(self, point):
        return False


class Point(NamedTuple):
    residual: object
    jacobian: object
    unknowns: np.ndarray
    work: int = 1
    is_smooth: bool = True

    def linearised(self, is_stalled):
        return Factored(self, newton.DenseLU(self.jacobian(self.unknowns)))

    def norm(self, step):
        return np.abs(step).max()

    def advanced(self, step, by, is_first):
        return self._replace(unknowns=self.unknowns + step), 1.0

    def after(self, last):
        return self


NODES = 199
LAPLACIAN = (np.eye(NODES, k=1) + np.eye(NODES, k=-1) - 2 * np.eye(NODES)) * (NODES + 1) ** 2


def bratu(rate, start, log=None):
    """u'' + rate exp(u) = 0 on (0, 1), which has no solution above a rate of 3.5138."""
    point = Point(
        lambda u: LAPLACIAN @ u + rate * np.exp(np.minimum(u, 50)),
        lambda u: LAPLACIAN + np.diag(rate * np.exp(np.minimum(u, 50))),
        start,
    )
    return newton.newton_solve(point, 1e-10, log or newton.Log())[0].unknowns


def bratus_peak(rate):
    theta = brentq(lambda t: t - np.sqrt(2 * rate) * np.cosh(t / 4), 0, 4.79)
    return 2 * np.log(np.cosh(theta / 4))


def test_bratus_problem_converges_quadratically_to_its_closed_form():
    log = newton.Log()
    assert bratu(3.0, np.zeros(NODES), log).max() == pytest.approx(bratus_peak(3.0), rel=1e-4)
    assert log.steps <= 6
    assert log.residuals[3] < 2 * log.residuals[2] ** 2
    assert log.work == log.steps + 1


def test_continuation_follows_it_to_its_fold_and_survives_a_step_beyond():
    path = continuation.Continuation(bratu, np.zeros(NODES))
    path.to(3.4)
    with pytest.raises(newton.NotConverged) as failure:
        path.to(3.6)
    assert failure.value.residuals
    assert path.to(3.5).max() == pytest.approx(bratus_peak(3.5), rel=1e-3)


def test_damping_finds_the_root_of_the_arctangent_where_full_steps_diverge():
    point = Point(np.arctan, lambda x: np.diag(1 / (1 + x**2)), np.array([10.0]))
    assert newton.newton_solve(point, 1e-12, newton.Log())[0].unknowns == pytest.approx(
        0, abs=1e-12
    )


def test_a_singular_jacobian_is_an_error():
    point = Point(lambda x: x**2 + 1, lambda x: np.diag(2 * x), np.zeros(1))
    with pytest.raises(newton.NotConverged, match="singular"):
        newton.newton_solve(point, 1e-9, newton.Log())


@pytest.mark.parametrize("module", [newton, continuation])
def test_it_has_no_word_of_bearings(module):
    text = Path(module.__file__).read_text()
    assert not re.findall(r"(?i)\b(pad|pivot|journal|suppl|film|bearing|oil)", text)
