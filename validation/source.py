"""What a source of reference figures is, and how one figure is judged."""

import csv
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import reynolds as rn

DATA = Path(__file__).parent / "data"
FINE = {"numerics.tolerance": 2e-5}


class Figure(NamedTuple):
    """One reference figure beside ours. `allowed` is the largest difference that passes."""

    quantity: str
    reference: float
    ours: float
    allowed: float
    unit: str = "%"  # of the deviation; "%" makes it relative to `scale`, or to the reference
    scale: float | None = None

    @property
    def deviation(self) -> float:
        difference = self.ours - self.reference
        return (
            100 * difference / abs(self.scale or self.reference) if self.unit == "%" else difference
        )

    @property
    def passes(self) -> bool:
        return abs(self.ours - self.reference) <= self.allowed


def within(quantity: str, reference: float, ours: float, share: float, plus: float = 0.0) -> Figure:
    """A figure that may be off by a share of its size, plus a fixed amount."""
    scale = abs(reference) + plus / share
    return Figure(quantity, reference, ours, share * scale, "%", scale if plus else None)


class Row(NamedTuple):
    """One case of a source. `label` says which to a reader; `series` and `x` place it in a plot."""

    label: str
    series: str
    x: float
    case: rn.Case
    judge: Callable[[rn.Result], Iterable[Figure]]

    def figures(self, changes: Mapping[str, object] | None = None) -> list[Figure]:
        return list(self.judge(rn.solve(self.case.replace(changes or {}))))


@dataclass(frozen=True)
class Source:
    name: str
    title: str
    credit: str  # where the figures are from, how the case is set up, and the tolerances
    x_label: str
    rows: Callable[[], Iterable[Row]]
    # Figures that are known to miss, by (series, x, quantity), each with the largest deviation that
    # the account covers.
    misses: Mapping[tuple[str, float, str], float] = field(default_factory=dict)
    account: str = ""
    refined: Mapping[str, object] = field(default_factory=lambda: FINE)

    def failures(self, row: Row, figures: Iterable[Figure]) -> list[str]:
        """Figures that miss unexplained, and explained ones that have grown or no longer miss."""
        texts = []
        for figure in figures:
            known = self.misses.get((row.series, row.x, figure.quantity))
            if known is None:
                fault = "" if figure.passes else "a miss"
            elif figure.passes:
                fault = "no longer a miss"
            else:
                fault = "" if abs(figure.deviation) <= known else "a larger miss than is listed"
            if fault:
                texts.append(
                    f"{self.name}, {row.label}: {figure.quantity} is {figure.ours:.5g} against "
                    f"{figure.reference:.5g}, which is {fault}"
                )
        return texts


class Printed(float):
    """A number from a table, which knows how far its rounding may have moved it."""

    rounding: float

    def __new__(cls, text: str) -> "Printed":
        number = super().__new__(cls, text)
        number.rounding = 0.5 * 10.0 ** -len(text.partition(".")[2])
        return number


def table(name: str) -> list[dict[str, Any]]:
    """The rows of a data file. Empty cells are left out."""
    lines = (DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [{key: _value(text) for key, text in row.items() if text} for row in rows]


def _value(text: str) -> Any:
    try:
        return Printed(text)
    except ValueError:
        return text
