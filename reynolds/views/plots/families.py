"""A sweep as a family of curves along one input: which are drawn, and what each is called."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reynolds.case import Case
from reynolds.case.queries import title_of
from reynolds.errors import InputError
from reynolds.studies.compare import is_like_the_short_bearing
from reynolds.studies.plan import Varied
from reynolds.studies.table import SweepTable, fixed_inputs, part_at, varied_inputs
from reynolds.units.display import UnitSystem, convert, kind_for
from reynolds.views.plots.style import BLUE, GREY
from reynolds.views.sweeps import input_name

MOST_CURVES = 8


class Curve(NamedTuple):
    label: str
    colour: Any
    part: SweepTable  # with one axis
    among: int  # how many there are, drawn or not


def curves_of(table: SweepTable, x: Varied, system: UnitSystem) -> Iterator[Curve]:
    """One for each combination of the other axes; of too many, some that are evenly spread."""
    others = {axis: len(values) for axis, values in table.axes.items() if axis != x.axis}
    total = math.prod(others.values())
    chosen = np.unique(np.linspace(0, total - 1, min(total, MOST_CURVES)).round().astype(int))
    for number, flat in enumerate(chosen):
        at = dict(
            zip(others, map(int, np.unravel_index(flat, tuple(others.values()))), strict=True)
        )
        texts = [
            _named(each, each.values[at[each.axis]], system)
            for each in varied_inputs(table)
            if each.axis in at
        ]
        colour = (
            colormaps["viridis"](0.85 * number / (len(chosen) - 1)) if len(chosen) > 1 else BLUE
        )
        yield Curve(
            ", ".join(texts) or "2-D",
            colour,
            part_at(table, tuple(at.get(axis, slice(None)) for axis in table.axes)),
            total,
        )


def described(part: SweepTable, index: int) -> Case | None:
    """The case at a point of a curve, if the short bearing describes it."""
    try:
        case = part.case_at(index)
    except InputError:
        return None
    found = float(part["load_direction"][index])
    return case if is_like_the_short_bearing(case, None if math.isnan(found) else found) else None


def places_of(varied: Varied, system: UnitSystem) -> np.ndarray:
    if varied.kind is None:
        return np.arange(len(varied.values))
    return np.asarray(convert(varied.values, kind_for(varied.kind, varied.values, system), system))


def sweep_title(table: SweepTable, system: UnitSystem) -> str:
    return ", ".join(
        [title_of(table.case), *(_named(*each, system) for each in fixed_inputs(table))]
    )


def _named(varied: Varied, value: Any, system: UnitSystem) -> str:
    return f"{input_name(varied)} " * bool(varied.kind) + varied.text(value, system)


def add_legend(figure: Figure, curves: list[Curve], overlay: str) -> None:
    """`overlay` is the style of the short bearing's curves, if it has any."""
    own: dict[str, Any] = (
        {"linestyle": "", "marker": "o", "markersize": 3.5} if overlay == "x" else {}
    )
    lines = [Line2D([], [], color=curve.colour, label=curve.label, **own) for curve in curves]
    if overlay:
        line, marker = (overlay, "") if overlay == "--" else ("", overlay)
        style: dict[str, Any] = {"linestyle": line, "marker": marker, "linewidth": 1}
        lines.append(Line2D([], [], color=GREY, label="Short bearing", **style))
    if len(lines) > 1:
        longest = max(len(str(line.get_label())) for line in lines)
        left_out = curves[0].among > len(curves)
        legend = figure.legend(
            handles=lines,
            loc="outside lower center",
            ncols=max(int(11 * figure.get_figwidth() / (8 + longest)), 1),
            title=f"{len(curves)} of {curves[0].among} curves" if left_out else None,
            frameon=False,
            fontsize=9,
        )
        for text in legend.get_texts():
            text.set_parse_math(False)
