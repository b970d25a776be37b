"""Where the closed forms stop being good."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reynolds.arrays import Floats
from reynolds.case.queries import title_of
from reynolds.studies.compare import Comparison, not_described
from reynolds.studies.validity import ValidityMap
from reynolds.views.plots.film import journal_of
from reynolds.views.plots.style import legend, new_figure

_SHADES = ["#e6f4ea", "#bfe3c9", "#fdf0b8", "#fbd38d", "#f7b48f", "#f09488", "#e0808f"]
_PERCENT = [1.0, 5, 10, 25, 50, 100]
_DEGREES = [0.25, 0.5, 1, 2, 4, 8]


def validity_figure(comparison: Comparison, found: ValidityMap) -> Figure:
    case = comparison.result.case
    subject = "A plain, aligned bore" if comparison.left_out else title_of(case)
    figure = new_figure(11, 8, f"{subject}: closed forms against 2-D, at one position")
    panels = (
        ("Short bearing: error in load", 100 * found.short_load, _PERCENT, " %"),
        ("Short bearing: error in peak pressure", 100 * found.short_peak_pressure, _PERCENT, " %"),
        (
            "Short bearing: error in attitude angle",
            np.degrees(found.short_attitude_angle),
            _DEGREES,
            "°",
        ),
        ("Long bearing: error in load", 100 * found.long_load, _PERCENT, " %"),
    )
    journal = journal_of(comparison.result)
    here = (journal.length / journal.diameter, comparison.result.eccentricity_ratio)
    for axes, (title, errors, levels, unit) in zip(figure.subplots(2, 2).flat, panels, strict=True):
        _draw(axes, found, errors, levels, unit)
        axes.set_title(title, fontsize=10, loc="left")
        if not comparison.left_out:
            axes.plot(*here, "*", color="black", markersize=13, label="This case")
    if comparison.left_out:
        note = f"Nothing is marked, since {not_described(comparison.left_out)}."
        figure.supxlabel(note, fontsize=10, wrap=True)
    else:
        legend(figure.axes[0], loc="lower left")
    return figure


def _draw(axes: Axes, found: ValidityMap, errors: Floats, levels: list[float], unit: str) -> None:
    from scipy.interpolate import RectBivariateSpline

    logs, es = np.log(found.length_ratios), found.eccentricity_ratios
    x, y = np.linspace(logs[0], logs[-1], 150), np.linspace(es[0], es[-1], 150)
    smooth = np.sinh(RectBivariateSpline(logs, es, np.arcsinh(errors), kx=2, ky=2)(x, y)).T
    smooth = np.abs(smooth)
    axes.set_xscale("log")
    axes.contourf(np.exp(x), y, smooth, [-1, *levels, 1e12], colors=_SHADES)
    lines = axes.contour(np.exp(x), y, smooth, levels, colors="#374151", linewidths=0.6)
    axes.clabel(lines, fmt=lambda level: f"{level:g}{unit}", fontsize=9, colors="black")
    ticks = [0.05, 0.1, 0.25, 0.5, 1, 2, 4]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()
    axes.set(xlabel="Length over diameter", ylabel="Eccentricity ratio")
