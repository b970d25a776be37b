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
from reynolds.views.plots.style import BLUE, GREY, ORANGE, label, legend, tidy

_COLOURS = {"pressure": "viridis", "fill_fraction": "YlOrBr", "film_thickness": "cividis"}


class Unrolled(NamedTuple):
    """The rows of one pad, or part of one, and where they go on the horizontal axis."""

    rows: Integers
    x: Floats


def unrolled(result: Result) -> Iterator[Unrolled]:
    """A journal's film by its angle in the housing, cut at 0 and 360 deg."""
    fields = result.fields
    for pad in np.unique(fields.pad):
        rows = np.flatnonzero(fields.pad == pad)
        degrees = np.degrees(fields.along[rows])
        for turn in range(math.floor(degrees[0] / 360 + 1e-9), math.ceil(degrees[-1] / 360 - 1e-9)):
            yield Unrolled(rows, degrees - 360 * turn)


def _along_axis(axes: Axes) -> None:
    axes.set(xlim=(0, 360), xlabel="Angle in the housing, from +x [deg]")
    axes.xaxis.set_major_locator(MultipleLocator(45))


def draw_map(axes: Axes, result: Result, name: str, system: System) -> None:
    fields, quantity = result.fields, FIELDS[name]
    values = convert(getattr(fields, name), quantity.kind, system)
    across = convert(fields.across, kinds.LENGTH, system)
    low, high = values.min(), values.max()
    levels: Any = MaxNLocator(14).tick_values(
        low, high if high - low > 1e-9 * abs(high) else low + 1
    )
    for rows, x in unrolled(result):
        drawn = axes.contourf(x, across, values[rows].T, levels, cmap=_COLOURS.get(name, "inferno"))
        if fields.feed[rows].any():
            axes.contourf(x, across, fields.feed[rows].T * 1.0, [0.99, 2], colors=["#e5e7eb"])
    axes.figure.colorbar(
        drawn, ax=axes, label=label(quantity.label, quantity.kind, system), pad=0.015
    )
    _along_axis(axes)
    axes.set_ylabel(label("Axial position", kinds.LENGTH, system))
    axes.set_title(quantity.label, fontsize=10, loc="left")


def draw_profile(axes: Axes, result: Result, system: System) -> None:
    """Along the mid-plane, and through the peak if a groove or a tilt moves that off it."""
    fields = result.fields
    middle = int(np.abs(fields.across - fields.across[[0, -1]].mean()).argmin())
    highest = int(fields.pressure.max(axis=0).argmax())
    lines = {"2-D, mid-plane": (middle, BLUE)}
    if fields.pressure[:, highest].max() > 1.02 * fields.pressure[:, middle].max():
        lines["2-D, through the peak"] = (highest, GREY)
    for name, (column, colour) in lines.items():
        for count, (rows, x) in enumerate(unrolled(result)):
            pressure = convert(fields.pressure[rows, column], kinds.PRESSURE, system)
            axes.plot(x, pressure, color=colour, linewidth=2, label=None if count else name)
    _draw_short_bearing(axes, result, system)
    tidy(axes, "Pressure along the film", ylabel=label("Pressure", kinds.PRESSURE, system))
    _along_axis(axes)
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
