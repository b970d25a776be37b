"""A progress bar with the time left, on stderr."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich import progress
from rich.console import Console

_LINE_EVERY = 10.0  # seconds, where there is no terminal to redraw


@contextmanager
def progress_bar(total: int, done: int, wanted: bool | None) -> Iterator[Callable[[int], None]]:
    """Gives a function that counts finished points. None shows a bar only to a person."""
    console = Console(stderr=True, highlight=False)
    watched = console.is_terminal or console.is_jupyter
    bar = progress.Progress(
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        "points,",
        progress.TimeRemainingColumn(),
        "left",
        console=console,
        transient=True,
        disable=wanted is False or not watched,
    )
    bar.add_task("", total=total, completed=done)
    task, printed = bar.tasks[0], time.monotonic()

    def advance(points: int) -> None:
        nonlocal printed
        bar.advance(task.id, points)
        if wanted and not watched and time.monotonic() > printed + _LINE_EVERY:
            printed = time.monotonic()
            console.print(
                f"{task.completed:.0f}/{total} points, {task.time_remaining or 0:.0f} s left"
            )

    with bar:
        yield advance
