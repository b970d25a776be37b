"""A progress bar with the time left, on stderr."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from rich import progress
from rich.console import Console

_LINE_EVERY = 10.0  # seconds, where there is no terminal to redraw


@contextmanager
def progress_bar(total: int, done: int, wanted: bool | None) -> Iterator[Callable[[int], None]]:
    """Gives a function that counts finished points. None shows a bar only to a person."""
    # In Jupyter, rich can only redraw a bar with ipywidgets.
    console = Console(
        stderr=True, highlight=False, force_jupyter=None if find_spec("ipywidgets") else False
    )
    watched = console.is_jupyter or (console.is_terminal and "ipykernel" not in sys.modules)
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
