"""A film whose coefficients depend on its pressure, as a problem for Newton's method.

Each step solves the linearised mass balance with its cavitation conditions (Josephy's method).
The unknowns are the pressure and the fill on the nodes.
"""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from reynolds.arrays import Floats
from reynolds.errors import UnexplainedFailure
from reynolds.film.balance import ALONG
from reynolds.film.cavitation import CavitationModel, Guess, MassBalance, Solution
from reynolds.film.corners import Corners
from reynolds.film.mesh import Mesh
from reynolds.numerics.newton import Log, NotConverged, newton_solve

_TOLERANCE = 1e-9
_MOST_CHANGE = 30.0  # the factor by which a conductance may change in one step

Linearise = Callable[[Floats, Floats], tuple[Corners, MassBalance]]


def self_consistent(
    mesh: Mesh,
    model: CavitationModel,
    linearise_at: Linearise,
    imposed: tuple[Floats, Floats],
    guess: Guess,
) -> tuple[Corners, MassBalance, Solution]:
    """The coefficients, and the balance that they give, with its solution."""
    x, state, log = np.array(imposed), guess(mesh), Log()
    if state is not None:
        x[0] += (np.maximum(state, 0.0) if model.ruptures else state) * ~mesh.dirichlet
    try:
        with np.errstate(all="ignore"):  # a trial step may leave the range of a law
            last, _ = newton_solve(_Iterate(model, linearise_at, x, guess), _TOLERANCE, log)
    except NotConverged:
        raise UnexplainedFailure("the film's pressure did not converge", log.residuals) from None
    solution = last.linearised().solution
    return last.corners, last.problem, solution._replace(sweeps=solution.sweeps + log.work)


class _Iterate:
    is_smooth = False  # the ruptured zone must be sought again at each step

    def __init__(
        self,
        model: CavitationModel,
        linearise_at: Linearise,
        x: Floats,
        guess: Guess,
        work: int = 0,
    ) -> None:
        self._model, self._linearise_at, self._guess = model, linearise_at, guess
        self.unknowns, self.work = x, work
        self.corners, self.problem = linearise_at(x[0], x[1])

    def linearised(self, is_stalled: bool = False) -> "_Linearised":
        return _Linearised(self, self._model.solve(self.problem, self._guess))

    def norm(self, step: Floats) -> float:
        scale = max(np.abs(self.unknowns[0]).max(), np.abs(self.unknowns[0] + step[0]).max())
        return float(max(np.abs(step[0]).max() / (scale + 1e-300), np.abs(step[1]).max()))

    def advanced(self, step: Floats, by: "_Linearised", is_first: bool) -> tuple[Self, float]:
        fraction, land = 1.0, self.corners.links[ALONG] > 0
        while True:
            x = self.unknowns + fraction * step
            trial = type(self)(
                self._model, self._linearise_at, x, lambda _: by.solution.state, by.solution.sweeps
            )
            ratio = trial.corners.links[ALONG][land] / self.corners.links[ALONG][land]
            if 1 / _MOST_CHANGE < ratio.min() <= ratio.max() < _MOST_CHANGE or fraction < 1e-9:
                return trial, fraction
            fraction /= 2

    def after(self, last: Self) -> Self:
        return self


class _Linearised(NamedTuple):
    point: _Iterate
    solution: Solution

    def step(self, point: _Iterate) -> Floats | None:
        """To the solution of the linearised problem, and on by what that leaves out at `point`."""
        step = np.array((self.solution.pressure, self.solution.fill)) - point.unknowns
        if point is not self.point:
            defect = point.problem.inflow(*point.unknowns)
            defect -= self.point.problem.inflow(*point.unknowns)
            states = self.solution.factors.solve(defect)
            step += np.concatenate(self.solution.changes(point.problem.mesh, states))
        return step if np.isfinite(step).all() else None

    def has_switched(self, point: _Iterate) -> bool:
        return False
