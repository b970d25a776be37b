"""What a film does where its pressure would fall below that at which it ruptures.

Every model solves the mass balance div(F fill - G grad p) = 0, or part of it:

- none: everywhere, with fill = 1, and keeps any suction.
- Gümbel: the same, and then drops the suction.
- Swift-Stieber: where p > 0; elsewhere p = 0 and more flows out than in.
- Elrod: everywhere, with either fill = 1 and p above the cavitation pressure, or fill < 1 and p at
  it. This is the only one that conserves mass (Jakobsson, Floberg and Olsson's conditions).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats, Mask
from reynolds.errors import UnexplainedFailure
from reynolds.film import balance
from reynolds.film.mesh import SIDE, Mesh
from reynolds.linear.matrix import Factorisation, FivePointMatrix
from reynolds.linear.sor import Relaxation

_ROUND_OFF = 1e-11

Guess = Callable[[Mesh], Floats | None]  # at `Solution.state`; made only if it is asked for


class FilmProblem(NamedTuple):
    """One film to solve."""

    mesh: Mesh
    values: Floats  # of `flow.Cells`
    pressure: Floats  # imposed on pinned nodes; the cavitation pressure on the others
    fill: Floats  # imposed on pinned nodes; 1 on the others
    guess: Guess

    def above(self, state: Floats) -> Floats:
        """The pressure, if it is `state` above what is imposed. Most often nothing is."""
        return state if self.pressure is self.mesh.zeros else self.pressure + state

    def start(self) -> Floats | None:
        """The guess as a stack of one, for methods that iterate."""
        guess = self.guess(self.mesh) if self.mesh.solver.iterates else None
        return None if guess is None else guess[None]


class Solution(NamedTuple):
    """A film that meets its model's conditions, with the factorisation that found it."""

    state: Floats  # pressure above that of `FilmProblem`; zero or less where the film has ruptured
    pressure: Floats
    fill: Floats
    inverse: Factorisation
    sweeps: int
    multiplier: Floats | None = None  # the flow that each ruptured node lacks to be full
    fill_rate: Floats | None = None  # Elrod: fill per unit of state on ruptured nodes, else zero

    def response(self, mesh: Mesh, sources: Floats) -> tuple[Floats, Floats]:
        """The changes of pressure and fill that carry off small extra `sources` of oil."""
        change = self.inverse.solve(sources)
        if self.fill_rate is None:
            return change, mesh.zeros[None]
        return change * (self.fill_rate == 0), _to_the_sides(mesh, change * self.fill_rate)


def full_film(problem: FilmProblem) -> Solution:
    matrix, _, source = _equations(problem)
    inverse = problem.mesh.solver.prepare(matrix)
    state = inverse.solve(source, problem.start())[0]
    return Solution(state, problem.above(state), problem.fill, inverse, inverse.sweeps)


def swift_stieber(problem: FilmProblem) -> Solution:
    """By projected SOR, or by an active set: pin the ruptured nodes, solve, and sort them anew."""
    mesh = problem.mesh
    matrix, couette, source = _equations(problem)
    slack = _ROUND_OFF * couette.max()

    def solved(state: Floats, ruptured: Mask, inverse: Factorisation) -> tuple[Solution, Mask]:
        pressure = problem.above(state)
        lack, found = balance.multipliers(
            problem.values, pressure, state, problem.fill, ruptured, slack
        )
        return Solution(state, pressure, problem.fill, inverse, inverse.sweeps, lack), found

    if mesh.solver.method == "sor":
        projected = Relaxation(matrix)
        state = projected.solve(source, problem.start(), floor=0.0)[0]
        inverse = Relaxation(matrix._replace(dirichlet=state <= 0))
        solution, _ = solved(state, (state <= 0) & ~mesh.dirichlet, inverse)
        return solution._replace(sweeps=projected.sweeps)

    def attempt(ruptured: Mask, start: Floats | None) -> tuple[Solution, Mask]:
        dirichlet = FivePointMatrix(matrix.along, matrix.across, ruptured | mesh.dirichlet)
        inverse = mesh.solver.prepare(dirichlet, ragged=bool(np.count_nonzero(ruptured)))
        return solved(inverse.solve(source, start)[0], ruptured, inverse)

    return _active_set(problem, attempt)


def elrod(problem: FilmProblem) -> Solution:
    """By semi-smooth Newton steps. Each node has one unknown: its pressure, or its lack of oil."""
    mesh = problem.mesh
    (along, across, dirichlet, *_), couette, source = _equations(problem)
    links = len(along)
    # The lack of oil is scaled like a pressure, so the link downstream keeps its conductance.
    fill_rate = np.zeros(dirichlet.shape)
    np.divide(along, couette, out=fill_rate[:links], where=~dirichlet[:links])

    def anchored(ruptured: Mask) -> Mask:
        """A ring that has ruptured all round could hold any amount of oil. It is taken to be just
        full where it is narrowest."""
        if mesh.patch.periodic:
            loose = np.flatnonzero(ruptured.all(axis=0))
            ruptured[couette[:, loose].argmin(axis=0), loose] = False
        return ruptured

    def attempt(ruptured: Mask, start: Floats | None) -> tuple[Solution, Mask]:
        whole = ~anchored(ruptured)
        ahead = np.roll(whole, -1, axis=0)[:links]
        nonsymmetric = FivePointMatrix(
            along, across * whole[:, :-1], dirichlet, along * ahead, across * whole[:, 1:]
        )
        inverse = mesh.solver.prepare(nonsymmetric)
        state, rate = inverse.solve(source, start)[0], fill_rate * ruptured
        fill = _to_the_sides(mesh, problem.fill + state * rate)
        multiplier = np.zeros(state.shape)
        multiplier[:links] = -along * (state * ruptured)[:links]
        pressure = problem.pressure + state * whole
        solution = Solution(state, pressure, fill, inverse, inverse.sweeps, multiplier, rate)
        return solution, anchored(state * fill_rate < np.where(ruptured, _ROUND_OFF, -_ROUND_OFF))

    return _active_set(problem, attempt)


def _equations(problem: FilmProblem) -> tuple[FivePointMatrix, Floats, Floats]:
    """The network, the dragged flow on its links, and the oil that the state must carry off."""
    along, across, couette, source = balance.equations(
        problem.values, problem.pressure, problem.fill
    )
    return FivePointMatrix(along, across, problem.mesh.dirichlet), couette, source


def _active_set(
    problem: FilmProblem, attempt: Callable[[Mask, Floats | None], tuple[Solution, Mask]]
) -> Solution:
    """Repeat `attempt` until the ruptured zone that it assumes is the one that it finds."""
    free, guess = ~problem.mesh.dirichlet, problem.guess(problem.mesh)
    ruptured = np.zeros_like(free) if guess is None else free & (guess <= 0)
    start, sweeps, moved = None if guess is None else guess[None], 0, []
    # At worst the edge of the zone advances by one node at each attempt.
    for _ in range(30 + 2 * sum(free.shape)):
        solution, found = attempt(ruptured, start)
        sweeps += solution.sweeps
        moved.append(int(np.count_nonzero(found != ruptured)))
        if not moved[-1]:
            return solution._replace(sweeps=sweeps)
        ruptured, start = found, solution.state[None]
    raise UnexplainedFailure("the edge of the ruptured zone did not converge", moved)


def _to_the_sides(mesh: Mesh, fill: Floats) -> Floats:
    """A side takes its neighbour's fill, or it would seem to draw in oil beside a ruptured zone."""
    for side, inner in ((0, 1), (-1, -2)):
        fill[..., side] = np.where(mesh.owner[:, side] == SIDE, fill[..., inner], fill[..., side])
    return fill


class CavitationModel(NamedTuple):
    solve: Callable[[FilmProblem], Solution]
    drops_suction: bool = False
    conserves_mass: bool = False


MODELS = {
    "none": CavitationModel(full_film, conserves_mass=True),
    "gumbel": CavitationModel(full_film, drops_suction=True),
    "swift-stieber": CavitationModel(swift_stieber),
    "elrod": CavitationModel(elrod, conserves_mass=True),
}
