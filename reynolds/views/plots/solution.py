"""The figure of one solve."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from reynolds.analysis.result import Result
from reynolds.units.display import System
from reynolds.views.describe import title_of
from reynolds.views.plots.film import draw_gap, draw_map, draw_profile
from reynolds.views.plots.section import draw_section
from reynolds.views.plots.style import new_figure


def solution_figure(result: Result, system: System = "metric") -> Figure:
    """The pressure as a map and along the film, a section, and any other fields."""
    extra = [
        name
        for name in ("fill_fraction", "temperature", "lining_temperature")
        if getattr(result.fields, name) is not None
    ]
    rows = ["pressure", "profile", *extra]
    figure = new_figure(12, 0.6 + 2.8 * len(rows), title_of(result.case))
    panels = figure.subplot_mosaic([[row, "section"] for row in rows], width_ratios=(1.5, 1))
    for name in ("pressure", *extra):
        draw_map(panels[name], result, name, system)
    draw_profile(panels["profile"], result, system)
    (draw_gap if result.eccentricity_ratio is None else draw_section)(
        panels["section"], result, system
    )
    return figure


def field_figure(result: Result, names: Sequence[str], system: System) -> Figure:
    figure = new_figure(9, 0.6 + 3.4 * len(names), title_of(result.case))
    for row, name in enumerate(names, 1):
        draw_map(figure.add_subplot(len(names), 1, row), result, name, system)
    return figure
