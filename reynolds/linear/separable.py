"""The direct solve for a film that does not vary across its width.

Then along[i, j] = a[i] b[j] and across[i, j] = c[i] d[j]. The modes of the one-dimensional
problem in (b, d) turn the network into one tridiagonal system a mode, and the modes vectorise.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from reynolds.arrays import Floats, Mask
from reynolds.compiled import kernel
from reynolds.linear.matrix import FivePointMatrix


class Modes(NamedTuple):
    """The modes across the width. They depend on the grid alone, not on the film."""

    weights: Floats  # b
    links: Floats  # d
    dirichlet: Mask
    values: Floats
    columns: Floats  # the modes, zero on pinned nodes and orthonormal under b
    rows: Floats  # the same, transposed


def modes_of(matrix: FivePointMatrix) -> Modes | None:
    """The modes of the network's first row that has free nodes, if those lie side by side."""
    row, low, scale, main, off = _across_problem(matrix.along, matrix.across, matrix.dirichlet)
    if len(scale) < 2:
        return None
    values, vectors, _ = lapack.dstev(main, off)
    columns = np.zeros((matrix.dirichlet.shape[1], len(scale)))
    np.multiply(vectors, scale[:, None], out=columns[low : low + len(scale)])
    profiles = matrix.along[row - 1], matrix.across[row], matrix.dirichlet[row]
    return Modes(*profiles, values, columns, columns.T.copy())


@kernel
def _across_problem(
    along: Floats, across: Floats, dirichlet: Mask
) -> tuple[int, int, Floats, Floats, Floats]:
    """That row and its first free node; and on its free nodes b^(-1/2) and the two diagonals of
    the symmetric problem. Those are empty if there is no such problem."""
    rows, columns = dirichlet.shape
    row = low = count = 0
    while not count and row < rows:
        for j in range(columns - 1, -1, -1):
            low, count = (low, count) if dirichlet[row, j] else (j, count + 1)
        row += not count
    for j in range(low, low + count):
        count *= not dirichlet[row, j] and along[row - 1, j] > 0
    scale, main, off = np.empty(count), np.empty(count), np.empty(count - (count > 0))
    for k in range(count):
        j = low + k
        before, after = across[row, j - 1] * (j > 0), across[row, j] if j + 1 < columns else 0.0
        scale[k], main[k] = along[row - 1, j] ** -0.5, (before + after) / along[row - 1, j]
        if k:
            off[k - 1] = -before * scale[k - 1] * scale[k]
    return row, low, scale, main, off


class Separable:
    """A separable network, factorised mode by mode."""

    name = "separable"
    sweeps = 0

    def __init__(self, modes: Modes, along: Floats, across: Floats) -> None:
        self._modes, self._along = modes, along
        self._inverses = np.zeros((len(across), len(modes.values)))
        _factorise(along, across, modes.values, self._inverses)
        self._closing = None
        if len(along) == len(across):
            # The link that closes a ring is a change of rank one: Sherman and Morrison's formula.
            self._closing = np.zeros((1, *self._inverses.shape))
            self._closing[0, 0], self._closing[0, -1] = 1.0, -1.0
            _sweep(along, self._inverses, self._closing)

    @classmethod
    def of(cls, matrix: FivePointMatrix, modes: Modes) -> "Separable | None":
        """The factorisation, or None if the network does not separate in these modes."""
        along, across = np.empty(len(matrix.along)), np.empty(len(matrix.across))
        fits = (
            _are_multiples(matrix.along, modes.weights, along)
            and _are_multiples(matrix.across, modes.links, across)
            and _mark_held_rows(matrix.dirichlet, modes.dirichlet, across)
        )
        return cls(modes, along, across) if fits else None

    def solve(self, sources: Floats, start: Floats | None = None) -> Floats:
        amplitudes = sources @ self._modes.columns
        _sweep(self._along, self._inverses, amplitudes)
        if self._closing is not None:
            _close(self._along[-1], self._closing, amplitudes, np.empty(amplitudes.shape[2]))
        return amplitudes @ self._modes.rows


@kernel
def _are_multiples(table: Floats, profile: Floats, factors: Floats) -> bool:
    """Whether each row of `table` is a multiple of `profile`. The multiples go into `factors`."""
    middle = len(profile) // 2
    misfits = 0
    for i in range(len(table)):
        factor = factors[i] = table[i, middle] / profile[middle]
        for j in range(len(profile)):
            misfits += not abs(table[i, j] - factor * profile[j]) <= 1e-13 * table[i, j]
    return misfits == 0


@kernel
def _mark_held_rows(dirichlet: Mask, pattern: Mask, across: Floats) -> bool:
    """Whether each row is pinned like `pattern`, or wholly: an infinite c then holds it at zero."""
    rows, columns = dirichlet.shape
    for i in range(rows):
        held = matches = 0
        for j in range(columns):
            held += dirichlet[i, j]
            matches += dirichlet[i, j] == pattern[j]
        if held == columns:
            across[i] = np.inf
        elif matches < columns:
            return False
    return True


@kernel
def _factorise(along: Floats, across: Floats, values: Floats, inverses: Floats) -> None:
    """The inverse pivots of the chain that is left when a ring's closing link is taken out."""
    rows, count = inverses.shape
    last = np.uint64(0)
    for i in range(rows):
        behind = along[i - 1] if i else 0.0
        total, link = behind + (along[i] if i + 1 < rows else 0.0), across[i]
        for mode in range(count):
            pivot = total + link * values[mode] - behind * behind * inverses[last, mode]
            inverses[i, mode] = 1.0 / pivot
        last = np.uint64(i)


@kernel
def _sweep(along: Floats, inverses: Floats, x: Floats) -> None:
    """Thomas's algorithm in place, for all modes at once."""
    sources, rows, count = x.shape
    for k in range(sources):
        for i in range(rows - 1):
            link = along[i]
            for mode in range(count):
                x[k, i + 1, mode] += link * inverses[i, mode] * x[k, i, mode]
        for mode in range(count):
            x[k, rows - 1, mode] *= inverses[rows - 1, mode]
        for i in range(rows - 2, -1, -1):
            link = along[i]
            for mode in range(count):
                x[k, i, mode] = (x[k, i, mode] + link * x[k, i + 1, mode]) * inverses[i, mode]


@kernel
def _close(link: float, closing: Floats, x: Floats, flow: Floats) -> None:
    """Correct the open chain's answer for the flow through the closing link."""
    sources, rows, count = x.shape
    for k in range(sources):
        for mode in range(count):
            resistance = 1.0 / link + closing[0, 0, mode] - closing[0, rows - 1, mode]
            flow[mode] = (x[k, 0, mode] - x[k, rows - 1, mode]) / resistance
        for i in range(rows):
            for mode in range(count):
                x[k, i, mode] -= flow[mode] * closing[0, i, mode]
