"""A case under several models, as a figure."""

import math

import numpy as np
from matplotlib.figure import Figure

from reynolds.case.queries import title_of
from reynolds.studies.models import ModelComparison
from reynolds.units.display import UnitSystem, convert, kind_for
from reynolds.views.models import compared
from reynolds.views.plots.style import BLUE, ORANGE, label, new_figure, tidy

_IN_A_ROW = 4


def models_figure(comparison: ModelComparison, system: UnitSystem) -> Figure:
    """A panel for each result, with a dot for each model, and a bar for its grid error."""
    quantities, results = compared(comparison), list(comparison.results.values())
    rows = math.ceil(len(quantities) / _IN_A_ROW)
    columns, title = math.ceil(len(quantities) / rows), title_of(comparison.result.case)
    figure = new_figure(2.6 + 2.1 * columns, 0.4 + rows * (0.9 + 0.26 * len(results)), title)
    panels = figure.subplots(rows, columns, sharey=True, squeeze=False).ravel()
    for axes, (name, words, kind, *_) in zip(panels, quantities, strict=False):
        values = np.array([each.values[name] for each in results], float)
        errors = np.array([each.errors[name] or 0.0 for each in results])
        kind = kind_for(kind, values, system)
        shown, bars = convert(values, kind, system), convert(errors, kind, system, difference=True)
        axes.axvspan(np.nanmin(shown), np.nanmax(shown), color=BLUE, alpha=0.08, linewidth=0)
        axes.errorbar(shown, range(len(shown)), xerr=bars, fmt="o", color=BLUE, markersize=5)
        axes.plot(shown[0], 0, "o", color=ORANGE, markersize=7, zorder=5)
        if np.any(errors > np.abs(values)):  # such a bar would flatten the rest
            axes.set_xlim(0.0, 1.15 * np.nanmax(shown))
        axes.locator_params(axis="x", nbins=4)
        axes.ticklabel_format(axis="x", useOffset=False)
        axes.use_sticky_edges = False
        tidy(axes, xlabel=label(words, kind, system), xmargin=0.1)
    for axes in panels[len(quantities) :]:
        axes.remove()
    own, *others = comparison.results
    panels[0].set_yticks(range(len(results)), [f"{own} (own)", *others])
    panels[0].set_ylim(len(results) - 0.5, -0.5)
    return figure
