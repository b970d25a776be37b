"""The figure of one solve."""

from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reynolds.analysis.result import Result
from reynolds.units.display import System
from reynolds.views.plots.film import draw_gap, draw_map, draw_profile
from reynolds.views.plots.section import draw_section
from reynolds.views.plots.style import new_figure


def solution_figure(result: Result, system: System = "metric") -> Figure:
    """The pressure as a map and along the film, a section, and any other fields."""
    rows = _film_rows(result)
    figure = new_figure(12, 0.6 + 2.8 * len(rows), result.case._title)
    panels = figure.subplot_mosaic([[row, "section"] for row in rows], width_ratios=(1.5, 1))
    return _filled(figure, panels, result, system)


def film_figure(result: Result, system: System) -> Figure:
    rows = _film_rows(result)
    figure = new_figure(8.5, 2.6 * len(rows))
    return _filled(figure, figure.subplot_mosaic([[row] for row in rows]), result, system)


def drawing_figure(result: Result, system: System) -> Figure:
    figure = new_figure(*((7, 3) if result.eccentricity_ratio is None else (4.6, 4.6)))
    return _filled(figure, {"section": figure.add_subplot()}, result, system)


def _film_rows(result: Result) -> list[str]:
    extra = ("fill_fraction", "temperature", "lining_temperature")
    return [
        "pressure",
        "profile",
        *(name for name in extra if getattr(result.fields, name) is not None),
    ]


def _filled(figure: Figure, panels: Mapping[str, Axes], result: Result, system: System) -> Figure:
    section = draw_gap if result.eccentricity_ratio is None else draw_section
    for name, axes in panels.items():
        if name in ("section", "profile"):
            (section if name == "section" else draw_profile)(axes, result, system)
        else:
            draw_map(axes, result, name, system)
    return figure


def field_figure(result: Result, names: Sequence[str], system: System) -> Figure:
    figure = new_figure(9, 0.6 + 3.4 * len(names), result.case._title)
    for row, name in enumerate(names, 1):
        draw_map(figure.add_subplot(len(names), 1, row), result, name, system)
    return figure
