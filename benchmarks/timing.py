"""Timing two things against each other, and printing the outcome."""

import statistics
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rich.console import Console
from rich.text import Text

from reynolds.units.display import figures
from reynolds.views.terminal import table_of


class Row(NamedTuple):
    name: str
    ratio: float
    note: str = ""
    at_least: float | None = None
    at_most: float | None = None


class Race(NamedTuple):
    ratio: float  # how many times faster ours is
    ours: float  # seconds
    theirs: float

    def __str__(self) -> str:
        return f"{duration(self.ours)} against {duration(self.theirs)}"


def duration(seconds: float) -> str:
    size, unit = (1, "s") if seconds >= 1 else (1e-3, "ms") if seconds >= 1e-3 else (1e-6, "us")
    return f"{figures(seconds / size, 3)} {unit}"


def timed(work: Callable[[], object], at_least: float = 0.0) -> float:
    """The median time of a call, over as many calls as fill `at_least` seconds."""
    times: list[float] = []
    while not times or sum(times) < at_least:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def race(ours: Callable[[], object], theirs: Callable[[], object], rounds: int = 21) -> Race:
    """Both are warmed up and then take turns, so that a busy spell slows both. Medians count."""
    ours(), theirs()
    return race_of([(timed(ours, 0.04), timed(theirs, 0.04)) for _ in range(rounds)])


def race_of(pairs: Iterable[tuple[float, float]]) -> Race:
    """The medians of pairs of times, ours and theirs, and of their ratios."""
    return Race(*map(statistics.median, zip(*((b / a, a, b) for a, b in pairs), strict=True)))


def report(title: str, rows: Iterable[Row]) -> None:
    lines = []
    for name, ratio, note, at_least, at_most in rows:
        target = f"≥ {at_least:g}" if at_least else f"≤ {at_most:g}" if at_most else ""
        met = (at_least or 0) <= ratio <= (at_most or ratio)
        verdict = Text("met", "green") if met else Text("MISSED", "bold red")
        lines.append([name, figures(ratio, 3), target, verdict if target else "", note])
    console = Console(highlight=False)
    console.width = console.width if console.is_terminal else 150
    console.print(
        Text(title, "bold"), table_of(["", ">Ratio", "Target", "", "Measured"], lines), ""
    )
