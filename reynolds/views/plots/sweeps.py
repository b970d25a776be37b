"""Figures of a sweep: curves, contour maps and the journal's locus."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from reynolds.analysis.rows import components
from reynolds.closed_form import short
from reynolds.errors import InputError
from reynolds.quantities import QUANTITIES
from reynolds.studies.compare import short_bearing
from reynolds.studies.plan import POINT, Varied
from reynolds.studies.table import SweepTable
from reynolds.units import kinds
from reynolds.units.display import System, convert, show
from reynolds.views.describe import title_of
from reynolds.views.plots.style import BLUE, GREY, label, new_figure, tidy
from reynolds.views.sweeps import input_name

MOST_CURVES = 8
_MOST_OVERLAID = 60  # points of a closed-form curve
_SHORT = "Short bearing"


class Panel(NamedTuple):
    name: str
    label: str
    entry: Any  # an index into a matrix or a list


class Curve(NamedTuple):
    label: str
    colour: Any
    part: SweepTable  # with one axis


def panels_of(table: SweepTable, names: Sequence[str]) -> list[Panel]:
    first = table._at((0,) * len(table.shape))
    return [
        Panel(name, f"{QUANTITIES[name].label} {part}".rstrip(), index)
        for name in names
        for part, index in components(first[name])
    ]


def default_x(table: SweepTable) -> Varied:
    """The input with the most values, a number if there is one."""
    numbers = max(table._varied, key=lambda each: (each.kind is not None, len(set(each.values))))
    if numbers.axis == POINT and not (
        numbers.kind and len(set(numbers.values)) == len(numbers.values)
    ):
        return Varied(POINT, POINT, table.axes[POINT], kinds.NUMBER)
    return numbers


def curves_figure(table: SweepTable, names: Sequence[str], x: Varied, system: System) -> Figure:
    panels, curves = panels_of(table, names), list(_curves(table, x, system))
    figure, grid = _figure(table, len(panels), system)
    places = _places(x, system)
    order = np.argsort(places, kind="stable")
    joined = x.kind is not None and x.key != POINT
    overlaid = False
    for curve in curves:
        sample = order[:: math.ceil(len(order) / _MOST_OVERLAID)]
        closed = [_closed_form(curve.part, k) for k in sample]
        for axes, (name, _, index) in zip(grid, panels, strict=True):
            kind = QUANTITIES[name].kind
            style = ("o" if len(places) <= 40 or not joined else "") + ("-" if joined else "")
            values = convert(curve.part[name][:, *index], kind, system)
            axes.plot(places[order], values[order], style, color=curve.colour, markersize=3.5)
            if any(name in form for form in closed):
                values = np.array(
                    [np.asarray(form[name])[index] if name in form else np.nan for form in closed]
                )
                axes.plot(
                    places[sample],
                    convert(values, kind, system),
                    "--" if joined else "x",
                    color=curve.colour,
                    linewidth=1,
                )
                overlaid = True
    for axes, panel in zip(grid, panels, strict=True):
        tidy(axes, label(panel.label, QUANTITIES[panel.name].kind, system))
        _input_axis(axes.xaxis, x, system)
    _legend(figure, curves, ("--" if joined else "x") * overlaid)
    return figure


def map_figure(table: SweepTable, names: Sequence[str], x: Varied, system: System) -> Figure:
    numbers = [
        each
        for each in table._varied
        if each.kind and each.axis != POINT and len(set(each.values)) > 1
    ]
    if len(table.shape) != 2 or len(numbers) != 2:
        raise InputError(
            "a map needs two axes of numbers, and no more; fix others with --at KEY=VALUE"
        )
    (y,) = (each for each in numbers if each.key != x.key)
    panels = panels_of(table, names)
    figure, grid = _figure(table, len(panels), system)
    across, up = _places(x, system), _places(y, system)
    for axes, (name, text, index) in zip(grid, panels, strict=True):
        values = convert(table[name][:, :, *index], QUANTITIES[name].kind, system)
        values = (values.T if numbers[0].key == x.key else values)[
            np.ix_(up.argsort(), across.argsort())
        ]
        if not np.isnan(values).all():
            filled = axes.contourf(np.sort(across), np.sort(up), values, 12)
            axes.contour(filled, colors="white", linewidths=0.3)
            figure.colorbar(filled, ax=axes, pad=0.02)
        axes.set_title(label(text, QUANTITIES[name].kind, system), fontsize=10, loc="left")
        _input_axis(axes.xaxis, x, system)
        _input_axis(axes.yaxis, y, system)
    return figure


def locus_figure(table: SweepTable, x: Varied, system: System) -> Figure:
    """The journal's centre in its clearance, as one of the inputs changes."""
    if "displacement_x" not in table:
        raise InputError("only a journal has a locus; choose another kind of plot")
    figure = new_figure(7, 7, _title(table, system))
    axes, curves = figure.add_subplot(), list(_curves(table, x, system))
    ring = np.exp(1j * np.linspace(0, 2 * math.pi, 361))
    axes.plot(ring.real, ring.imag, color="black", linewidth=1)
    order = np.argsort(_places(x, system), kind="stable")
    for curve in curves:
        place = curve.part["displacement_x"] + 1j * curve.part["displacement_y"]
        place = (curve.part["eccentricity_ratio"] * np.exp(1j * np.angle(place)))[order]
        axes.plot(
            place.real,
            place.imag,
            "o-" if x.kind and x.key != POINT else "o",
            color=curve.colour,
            markersize=3.5,
        )
        (known,) = np.isfinite(place).nonzero()
        for k in known[[0, -1]] if curve is curves[0] and len(known) else ():
            text = _value_text(x, x.values[order[k]], system)
            axes.annotate(
                text,
                (place[k].real, place[k].imag),
                (-8, 0),
                textcoords="offset points",
                ha="right",
                va="center",
                fontsize=8.5,
                parse_math=False,
            )
    operation = table.case.operation
    overlaid = table.case.bearing._like_a_plain_bore and "operation.load_direction" not in set(
        table
    )
    if overlaid:
        es = np.linspace(0, 0.9999, 400)
        sense = np.sign(
            np.mean(table["operation.speed"])
            if "operation.speed" in table
            else operation.speed or 1
        )
        path = es * np.exp(1j * (operation.load_direction + sense * short.attitude_angle(es)))
        axes.plot(path.real, path.imag, "--", color=GREY, linewidth=1)
    tidy(
        axes,
        "The journal's centre",
        aspect="equal",
        xlabel="x over the clearance",
        ylabel="y over the clearance",
    )
    _legend(figure, curves, "--" * overlaid)
    return figure


def _curves(table: SweepTable, x: Varied, system: System) -> Iterator[Curve]:
    """One for each combination of the other axes; of too many, some that are evenly spread."""
    others = {axis: len(values) for axis, values in table.axes.items() if axis != x.axis}
    total = math.prod(others.values())
    chosen = np.unique(np.linspace(0, total - 1, min(total, MOST_CURVES)).round().astype(int))
    for number, flat in enumerate(chosen):
        at = dict(
            zip(others, map(int, np.unravel_index(flat, tuple(others.values()))), strict=True)
        )
        texts = [
            _value_text(each, each.values[at[each.axis]], system, named=True)
            for each in table._varied
            if each.axis in at
        ]
        colour = (
            colormaps["viridis"](0.85 * number / (len(chosen) - 1)) if len(chosen) > 1 else BLUE
        )
        yield Curve(
            ", ".join(texts) or "2-D",
            colour,
            table._at(tuple(at.get(axis, slice(None)) for axis in table.axes)),
        )


def _value_text(varied: Varied, value: Any, system: System, named: bool = False) -> str:
    if not varied.kind:
        return str(value)
    return f"{input_name(varied)} " * named + show(value, varied.kind, system)


def _closed_form(part: SweepTable, index: int) -> dict[str, Any]:
    try:
        case = part.case_at(index)
    except InputError:
        return {}
    return short_bearing(case) if case.bearing._like_a_plain_bore else {}


def _places(varied: Varied, system: System) -> np.ndarray:
    return (
        np.asarray(convert(varied.values, varied.kind, system))
        if varied.kind
        else np.arange(len(varied.values))
    )


def _input_axis(axis: Any, varied: Varied, system: System) -> None:
    axis.set_label_text(label(input_name(varied), varied.kind or kinds.NUMBER, system))
    places = _places(varied, system)
    if not varied.kind:
        axis.set_ticks(
            places, varied.values, parse_math=False, rotation=30 * (len(places) > 3), fontsize=8.5
        )
    elif (
        places.min() > 0
        and places.max() > 15 * places.min()
        and np.median(places) < 0.7 * places.mean()
    ):
        getattr(axis.axes, f"set_{axis.axis_name}scale")("log")


def _title(table: SweepTable, system: System) -> str:
    free = {each.key for each in table._varied}
    fixed = [each for each in table._plan.varied if each.key not in free]
    return ", ".join(
        [
            title_of(table.case),
            *(_value_text(each, table[each.key].flat[0], system, True) for each in fixed),
        ]
    )


def _figure(table: SweepTable, count: int, system: System) -> tuple[Figure, list[Axes]]:
    columns = count if count < 4 else 2 if count == 4 else 4 if count % 4 == 0 else 3
    rows = math.ceil(count / columns)
    figure = new_figure(
        max(4 * columns, 7), 1 + (3.1 if count > 1 else 4) * rows, _title(table, system)
    )
    return figure, [figure.add_subplot(rows, columns, k + 1) for k in range(count)]


def _legend(figure: Figure, curves: list[Curve], overlay: str) -> None:
    lines = [Line2D([], [], color=curve.colour, label=curve.label) for curve in curves]
    if overlay:
        style: dict[str, Any] = (
            {"linestyle": "--"} if overlay == "--" else {"linestyle": "", "marker": "x"}
        )
        lines.append(Line2D([], [], color=GREY, linewidth=1, label=_SHORT, **style))
    if len(lines) > 1:
        columns = max(
            int(
                11 * figure.get_figwidth() / (8 + max(len(str(line.get_label())) for line in lines))
            ),
            1,
        )
        for text in figure.legend(
            handles=lines, loc="outside lower center", ncols=columns, frameon=False, fontsize=9
        ).get_texts():
            text.set_parse_math(False)
