"""Natural-parameter continuation: each solution is the start for the next."""

from collections.abc import Callable
from typing import Generic, TypeVar

Solution = TypeVar("Solution")


class Continuation(Generic[Solution]):
    """A path of solutions, which grows as it is followed. A solve that fails leaves it as it was.

    >>> def newton_root(square, x):
    ...     for _ in range(3):
    ...         x = (x + square / x) / 2
    ...     return x
    >>> path = Continuation(newton_root, start=1.0)
    >>> [round(path.to(square), 4) for square in (2.25, 4.0, 6.25)]
    [1.5, 2.0, 2.5]
    """

    def __init__(self, solve: Callable[[float, Solution], Solution], start: Solution) -> None:
        self._solve, self.last = solve, start
        self.found: list[Solution] = []

    def to(self, parameter: float) -> Solution:
        self.last = self._solve(parameter, self.last)
        self.found.append(self.last)
        return self.last
