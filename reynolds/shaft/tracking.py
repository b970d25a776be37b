"""Following each mode from speed to speed, through crossings, by the modal assurance criterion."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

from reynolds.arrays import Floats, Integers

_ALIKE = 0.5  # the least MAC of one mode at two neighbouring speeds


def mode_numbers(shapes: Sequence[Any], start: int) -> list[Integers]:
    """For each speed, a number for each of its mode shapes, which are the columns of a matrix.

    Those at the speed `start` count from 1. A shape that is like none at the neighbouring speed
    gets a new number.
    """
    numbers = {start: np.arange(1, shapes[start].shape[1] + 1)}
    used = len(numbers[start])
    for k in (*range(start + 1, len(shapes)), *range(start - 1, -1, -1)):
        known = k - 1 if k > start else k + 1
        likeness = modal_assurance(shapes[known], shapes[k])
        numbers[k] = np.zeros(shapes[k].shape[1], int)
        for old, new in zip(*linear_sum_assignment(likeness, maximize=True), strict=True):
            if likeness[old, new] >= _ALIKE:
                numbers[k][new] = numbers[known][old]
        for new in np.flatnonzero(numbers[k] == 0):
            numbers[k][new] = used = used + 1
    return [numbers[k] for k in range(len(shapes))]


def modal_assurance(first: Any, second: Any) -> Floats:
    """|a* b|^2 / (|a|^2 |b|^2) for each pair of columns. Opposite whirls of one shape give 0."""
    a, b = (shapes / np.linalg.norm(shapes, axis=0) for shapes in (first, second))
    return np.abs(a.conj().T @ b) ** 2
