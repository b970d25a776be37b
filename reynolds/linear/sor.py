"""Red-black successive over-relaxation, plain or projected onto x >= 0."""

import math

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.errors import NoSolutionError
from reynolds.linear.matrix import FivePointMatrix

MOST_SWEEPS = 100_000
_BATCH = 10  # sweeps between two looks at the residual
_ROUND_OFF = 2e-14
_BEHIND, _AHEAD, _LEFT, _RIGHT, _INVERSE, _DIFFUSES = range(6)


class Relaxation:
    """A matrix solved by sweeps, with an adaptive relaxation factor.

    The change that a batch of sweeps makes is rich in the slowest mode. Its Rayleigh quotient
    bounds the Jacobi radius m from below, and Young's factor is 2 / (1 + sqrt(1 - m^2)).
    Sweeps stop when the scaled residual over (1 - m), which estimates the error, is within
    `tolerance` of the largest value.
    """

    name = "sor"

    def __init__(self, matrix: FivePointMatrix, tolerance: float = 1e-11) -> None:
        self._stencil = _stencil(matrix)
        self._tolerance = tolerance
        self._radius = _jacobi_radius(self._stencil, self._stencil[_DIFFUSES])
        self._largest_factor = 2.0
        self.sweeps = 0

    def solve(
        self, sources: Floats, start: Floats | None = None, floor: float = -math.inf
    ) -> Floats:
        """With `floor` = 0 this solves x >= 0, outflow >= source, with equality where x > 0."""
        starts = np.zeros_like(sources) if start is None else start
        return np.array([self._relax(*pair, floor) for pair in zip(sources, starts, strict=True)])

    def _relax(self, source: Floats, start: Floats, floor: float) -> Floats:
        inverse = self._stencil[_INVERSE, :, 1:-1]
        x, drive = np.zeros((2, *self._stencil.shape[1:]))
        drive[:, 1:-1] = source * inverse
        if drive.any():
            x[:, 1:-1] = start * (inverse > 0)
        residuals: list[float] = []
        least = math.inf
        for _ in range(MOST_SWEEPS // _BATCH):
            before = x.copy()
            factor = min(2 / (1 + math.sqrt(1 - self._radius**2)), self._largest_factor)
            residual = _sweep(self._stencil, drive, x, factor, floor, _BATCH)
            self.sweeps += _BATCH
            residuals.append(residual)
            if residual <= max(self._tolerance * (1 - self._radius), _ROUND_OFF):
                return x[:, 1:-1]
            if residual > 1e-11:  # below that, the change is mostly round-off
                self._radius = max(self._radius, _jacobi_radius(self._stencil, x - before))
            # Young's theory does not cover nonsymmetric matrices, nor round-off: there, back off.
            if len(residuals) % math.ceil(2 / (2 - factor) + len(x) / _BATCH) == 0:
                if not residual < least:
                    self._largest_factor = max(2 * factor - 2, 1.0)
                least = residual
        raise NoSolutionError(
            f'SOR did not converge in {MOST_SWEEPS} sweeps; set numerics.solver = "direct"',
            residuals,
        )


def _stencil(matrix: FivePointMatrix) -> Floats:
    """The neighbours' weights and the inverse diagonal, zero on Dirichlet nodes.

    A ghost column on each side spares the sweeps every test for an edge.
    """
    along, along_back, across, across_back = matrix.links
    rows, columns = matrix.dirichlet.shape
    across, across_back = across[:, : columns - 1], across_back[:, : columns - 1]
    stencil = np.zeros((6, rows, columns + 2))
    inner, ahead = stencil[:, :, 1:-1], np.arange(1, len(along) + 1) % rows
    inner[_BEHIND, ahead], inner[_AHEAD, : len(along)] = along, along_back
    inner[_LEFT, :, 1:], inner[_RIGHT, :, :-1] = across, across_back
    total = np.zeros((rows, columns))
    total[ahead] = along_back
    # A node of pure convection must not be over-relaxed.
    inner[_DIFFUSES] = ~matrix.dirichlet & ((total > 0) | (not matrix.nonsymmetric))
    total[: len(along)] += along
    total[:, :-1] += across
    total[:, 1:] += across_back
    if matrix.diagonal is not None:
        total += matrix.diagonal
    np.divide(1.0, total, out=inner[_INVERSE], where=~matrix.dirichlet)
    stencil[:_INVERSE] *= stencil[_INVERSE]
    return stencil


@kernel
def _sweep(
    stencil: Floats, drive: Floats, x: Floats, factor: float, floor: float, count: int
) -> float:
    """Sweep `count` times. Returns the last sweep's largest scaled residual over the largest x."""
    rows, width = x.shape
    one = np.uint64(1)  # unsigned indices need no test for counting from the end
    change = largest = 0.0
    for sweep in range(2 * count):
        for row in range(rows):
            i = np.uint64(row)
            behind, ahead = np.uint64((row - 1) % rows), np.uint64((row + 1) % rows)
            for column in range(1 + (row + sweep) % 2, width - 1, 2):
                j = np.uint64(column)
                residual = (
                    drive[i, j]
                    + stencil[_BEHIND, i, j] * x[behind, j]
                    + stencil[_AHEAD, i, j] * x[ahead, j]
                    + stencil[_LEFT, i, j] * x[i, j - one]
                    + stencil[_RIGHT, i, j] * x[i, j + one]
                    - x[i, j]
                )
                value = x[i, j] + (1 + (factor - 1) * stencil[_DIFFUSES, i, j]) * residual
                value = floor if value < floor else value
                if sweep >= 2 * count - 2:
                    change = change if change >= abs(value - x[i, j]) else abs(value - x[i, j])
                    largest = largest if largest >= abs(value) else abs(value)
                x[i, j] = value
    return change / (factor * largest) if largest else change


@kernel
def _jacobi_radius(stencil: Floats, trial: Floats) -> float:
    """A lower bound on the Jacobi radius: the trial's quotient, each colour scaled at its best."""
    rows, width = trial.shape
    coupling = red = black = 0.0
    for i in range(rows):
        ahead = (i + 1) % rows
        for j in range(1, width - 1):
            if stencil[_DIFFUSES, i, j]:
                weighted = trial[i, j] / stencil[_INVERSE, i, j]
                red += weighted * trial[i, j] * ((i + j) % 2)
                black += weighted * trial[i, j] * ((i + j + 1) % 2)
                coupling += weighted * stencil[_AHEAD, i, j] * trial[ahead, j]
                coupling += weighted * stencil[_RIGHT, i, j] * trial[i, j + 1]
    # One colour meets itself at the seam of an odd ring; there only the plain quotient is a bound.
    norm = (red + black) / 2 if rows % 2 else math.sqrt(red * black)
    return abs(coupling) / norm * (1 - 1e-12) if norm else 0.0
