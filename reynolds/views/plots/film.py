"""The film unrolled: maps of its fields, and its pressure along the middle."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, MultipleLocator

from reynolds.analysis.result import Result
from reynolds.arrays import Floats, Integers
from reynolds.closed_form import short
from reynolds.quantities import FIELDS
from reynolds.studies.compare import short_bearing
from reynolds.units import kinds
from reynolds.units.display import System, convert
from reynolds.views.plots.style import BLUE, GREY, METAL, OIL, ORANGE, label, legend, tidy

_COLOURS = {"pressure": "viridis", "fill_fraction": "YlOrBr", "film_thickness": "cividis"}


class Unrolled(NamedTuple):
    """The rows of one pad, or part of one, and where they go on the horizontal axis."""

    rows: Integers
    x: Floats


def unrolled(result: Result, system: System) -> Iterator[Unrolled]:
    """A journal's film by its angle in the housing, cut at 0 and 360 deg; others' as it is."""
    fields, layout = result.fields, result.case.bearing._layout
    if result.eccentricity_ratio is None:
        yield Unrolled(
            np.arange(len(fields.along)), convert(fields.along, layout.along_kind, system)
        )
        return
    for pad in np.unique(fields.pad):
        rows = np.flatnonzero(fields.pad == pad)
        degrees = np.degrees(fields.along[rows])
        for turn in range(math.floor(degrees[0] / 360 + 1e-9), math.ceil(degrees[-1] / 360 - 1e-9)):
            yield Unrolled(rows, degrees - 360 * turn)


def along_axis(axes: Axes, result: Result, system: System) -> None:
    layout = result.case.bearing._layout
    axes.set_xlabel(label(layout.along, layout.along_kind, system))
    if result.eccentricity_ratio is None:
        axes.set_xlim(*convert(result.fields.along[[0, -1]], layout.along_kind, system))
    else:
        axes.set_xlim(0, 360)
        axes.xaxis.set_major_locator(MultipleLocator(45))


def draw_map(axes: Axes, result: Result, name: str, system: System) -> None:
    fields, quantity = result.fields, FIELDS[name]
    values = convert(getattr(fields, name), quantity.kind, system)
    across = convert(fields.across, kinds.LENGTH, system)
    low, high = values.min(), values.max()
    levels: Any = MaxNLocator(14).tick_values(
        low, high if high - low > 1e-9 * abs(high) else low + 1
    )
    for rows, x in unrolled(result, system):
        drawn = axes.contourf(x, across, values[rows].T, levels, cmap=_COLOURS.get(name, "inferno"))
        # A recess has a pressure worth seeing, and the lining goes on under a groove.
        if (
            fields.feed[rows].any()
            and not result.case.bearing._hydrostatic
            and name != "lining_temperature"
        ):
            axes.contourf(x, across, fields.feed[rows].T * 1.0, [0.99, 2], colors=["#e5e7eb"])
    axes.figure.colorbar(
        drawn, ax=axes, label=label(quantity.label, quantity.kind, system), pad=0.015
    )
    along_axis(axes, result, system)
    axes.set_ylabel(label(result.case.bearing._layout.across, kinds.LENGTH, system))
    axes.set_title(quantity.label, fontsize=10, loc="left")


def draw_profile(axes: Axes, result: Result, system: System) -> None:
    """Along the mid-plane, and through the peak if a groove or a tilt moves that off it."""
    fields = result.fields
    if result.case.bearing._layout.varies_across:
        radius = convert(fields.across, kinds.LENGTH, system)
        axes.plot(
            radius, convert(fields.pressure[0], kinds.PRESSURE, system), color=BLUE, linewidth=2
        )
        names = {
            "xlabel": label("Radius", kinds.LENGTH, system),
            "ylabel": label("Pressure", kinds.PRESSURE, system),
        }
        tidy(axes, "Pressure across the film", **names)
        return
    middle = int(np.abs(fields.across - fields.across[[0, -1]].mean()).argmin())
    highest = int(fields.pressure.max(axis=0).argmax())
    lines = {"2-D, mid-plane": (middle, BLUE)}
    if fields.pressure[:, highest].max() > 1.02 * fields.pressure[:, middle].max():
        lines["2-D, through the peak"] = (highest, GREY)
    for name, (column, colour) in lines.items():
        for count, (rows, x) in enumerate(unrolled(result, system)):
            pressure = convert(fields.pressure[rows, column], kinds.PRESSURE, system)
            axes.plot(x, pressure, color=colour, linewidth=2, label=None if count else name)
    _draw_short_bearing(axes, result, system)
    tidy(axes, "Pressure along the film", ylabel=label("Pressure", kinds.PRESSURE, system))
    along_axis(axes, result, system)
    legend(axes)


def _draw_short_bearing(axes: Axes, result: Result, system: System) -> None:
    """The closed form's own answer to the case, with its own position and viscosity."""
    case = result.case
    closed, geometry = short_bearing(case), case._geometry()
    if not (case.bearing._like_a_plain_bore and geometry.journal and "attitude_angle" in closed):
        return
    sense, given = math.copysign(1, geometry.speed), case.operation.attitude_angle
    centres = case.operation.load_direction + sense * (
        closed["attitude_angle"] if given is None else given
    )
    angles = np.linspace(0, 2 * math.pi, 1441)
    pressure = short.pressure(
        closed["eccentricity_ratio"],
        sense * (angles - centres - math.pi),
        **geometry.journal._asdict(),
        speed=geometry.speed,
        viscosity=closed["effective_viscosity"],
    )
    name = f"Short bearing, at its own e = {closed['eccentricity_ratio']:.3f}"
    shown = convert(pressure, kinds.PRESSURE, system)
    axes.plot(np.degrees(angles), shown, "--", color=ORANGE, label=name)


def draw_gap(axes: Axes, result: Result, system: System) -> None:
    """A section through a flat pad and its runner, with the film drawn far too thick."""
    fields, layout = result.fields, result.case.bearing._layout
    line = np.s_[0, :] if layout.varies_across else np.s_[:, len(fields.across) // 2]
    film = convert(fields.film_thickness[line], kinds.FILM, system)
    top = 1.5 * film.max()
    if layout.varies_across:
        x = convert(fields.across, kinds.LENGTH, system)
        film = np.where(fields.feed[line], 0.92 * top, film)
        axes.set(xlabel=label("Radius", kinds.LENGTH, system), xlim=(x[0], x[-1]))
    else:
        x = convert(fields.along, layout.along_kind, system)
        along_axis(axes, result, system)
        sense = math.copysign(0.12, result.case._setting.speed)
        tip, tail = [(x[0] + (0.5 + k * sense) * np.ptp(x), -0.1 * top) for k in (1, -1)]
        axes.annotate("", tip, tail, arrowprops={"arrowstyle": "-|>", "color": "black"})
    axes.fill_between(x, 0, film, color=OIL)
    axes.fill_between(x, film, top, color=METAL)
    axes.fill_between(x, -0.2 * top, 0, color=METAL)
    axes.plot(x, film, x, 0 * x, color="black", linewidth=0.8)
    axes.set(
        ylim=(-0.2 * top, top), ylabel=label("Film thickness", kinds.FILM, system), box_aspect=0.8
    )
    axes.set_title("Section, film exaggerated", fontsize=10, loc="left")
