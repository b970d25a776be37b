"""The exceptions and the warning of the package."""

from collections.abc import Iterable


class ReynoldsError(Exception):
    """Base of the errors that the package raises on purpose."""


class InputError(ReynoldsError, ValueError):
    """The input is wrong. `mistakes` holds one line for each fault: key, cause and fix."""

    def __init__(self, *mistakes: str, source: str | None = None) -> None:
        super().__init__(*mistakes)
        self.mistakes = mistakes
        self.source = source

    def within(self, source: object) -> "InputError":
        """The same mistakes, said of a file or a flag."""
        return InputError(*self.mistakes, source=self.source or str(source))

    def __str__(self) -> str:
        if len(self.mistakes) == 1:
            return f"{self.source}: {self.mistakes[0]}" if self.source else self.mistakes[0]
        heading = f"{len(self.mistakes)} mistakes" + (f" in {self.source}" if self.source else "")
        return "\n  - ".join([f"{heading}:", *self.mistakes])


class NoSolutionError(ReynoldsError, RuntimeError):
    """The input is well formed, but has no answer, or an iteration did not find it.

    `residuals` is the history of the iteration that failed, if one did.
    """

    def __init__(self, reason: str, residuals: Iterable[float] = ()) -> None:
        super().__init__(reason)
        self.reason = reason
        self.residuals = tuple(float(residual) for residual in residuals)

    def __str__(self) -> str:
        if not self.residuals:
            return self.reason
        last = ", ".join(f"{residual:.1e}" for residual in self.residuals[-8:])
        return f"{self.reason} (last of {len(self.residuals)} residuals: {last})"


class ModelWarning(UserWarning):
    """There is an answer, but it rests on an assumption that this case strains."""
