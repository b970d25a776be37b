"""The Campbell diagram of a shaft on its films, and the damping of its modes."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from reynolds.shaft.whirl import Whirl
from reynolds.units import kinds
from reynolds.units.display import UnitSystem, convert
from reynolds.views.plots.style import GREY, RED, label, tidy

_COLOURS = [colormaps["tab10"](k) for k in (0, 1, 2, 4, 5, 6, 8, 9)]  # red and grey are taken


def draw_campbell(frequencies: Axes, decrements: Axes, whirl: Whirl, system: UnitSystem) -> None:
    """A line for each mode, of one colour in both."""
    unit = convert(1.0, kinds.ROTATION, system)
    top = max(2.5 * whirl.speeds[-1], 1.5 * np.nan_to_num(whirl.frequencies[:, 0]).max())
    for count, number in enumerate(np.unique(whirl.mode_numbers[whirl.frequencies < top])):
        here = whirl.mode_numbers == number
        speeds = unit * whirl.speeds[here.any(axis=1)]
        style: dict[str, Any] = {
            "color": _COLOURS[count % len(_COLOURS)],
            "markersize": 3,
            "linewidth": 1.3,
        }
        frequencies.plot(
            speeds, unit * whirl.frequencies[here], "o-", label=f"Mode {number}", **style
        )
        decrements.plot(speeds, whirl.log_decrements[here], "o-", **style)
    frequencies.set_ylim(0, min(frequencies.get_ylim()[1], 1.05 * unit * top))
    frequencies.axline(
        (0, 0), slope=1, color=GREY, linestyle="--", linewidth=1, label="Running speed"
    )
    # Heavily damped modes would flatten those near zero, but some of each is kept in view.
    most = max([4, *(1.3 * np.min(line.get_ydata()) for line in decrements.lines)])
    decrements.axhline(0, color=GREY, linewidth=1)
    lowest = np.nanmin(whirl.log_decrements, initial=0)
    decrements.set_ylim(lowest - 0.3, min(decrements.get_ylim()[1], most))
    for axes, title in (
        (frequencies, label("Damped frequencies", kinds.ROTATION, system)),
        (decrements, "Log decrement; below zero, a mode grows"),
    ):
        if whirl.onset_speed:
            axes.axvline(unit * whirl.onset_speed, color=RED, linewidth=1, label="Onset of whirl")
        speed = label("Speed", kinds.ROTATION, system)
        tidy(axes, title, xlabel=speed, xlim=(0, 1.03 * unit * whirl.speeds[-1]))
    handles, names = frequencies.get_legend_handles_labels()
    frequencies.figure.legend(
        handles, names, loc="outside lower center", ncols=8, frameon=False, fontsize=8.5
    )
