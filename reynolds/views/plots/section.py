"""A section through a journal bearing, with its clearance drawn far too large."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyArrowPatch

from reynolds.analysis.result import Result
from reynolds.arrays import Floats
from reynolds.units import kinds
from reynolds.units.display import System, show
from reynolds.views.plots.style import BLUE, GREY, METAL, OIL, RED, legend

# Radii in the drawing, where the journal's is 1.
_CLEARANCE, _SHELL, _PRESSURE = 0.2, 1.55, 0.6


def draw_section(axes: Axes, result: Result, system: System) -> None:
    scale = _CLEARANCE / result.case._geometry().clearance
    centre = scale * complex(result.displacement_x, result.displacement_y)
    _draw_bore(axes, result, centre, scale)
    axes.add_patch(
        Circle((centre.real, centre.imag), 1, facecolor="white", edgecolor="black", zorder=3)
    )
    axes.plot([0], [0], "+", [centre.real], [centre.imag], ".", color="black", zorder=6)
    if speed := result.case.operation.speed:
        away = np.angle(-centre) if centre else math.pi / 2
        _arrow(
            axes, centre + 0.75 * np.exp(1j * (away + np.linspace(-0.6, 0.6, 30) * np.sign(speed)))
        )
    _draw_lines(axes, result, centre, system)
    axes.set(xlim=(-2.25, 2.25), ylim=(-2.25, 2.25), aspect="equal")
    axes.set_axis_off()
    axes.set_title("Section, clearance exaggerated", fontsize=10, loc="left")
    legend(axes, loc="upper center", bbox_to_anchor=(0.5, 0.02), frameon=False)


def _draw_bore(axes: Axes, result: Result, centre: complex, scale: float) -> None:
    fields = result.fields
    column = int(fields.pressure.max(axis=0).argmax())
    middle = len(fields.across) // 2
    axes.add_patch(Circle((0, 0), _SHELL, facecolor=OIL, edgecolor="none"))
    for pad in np.unique(fields.pad):
        rows = fields.pad == pad
        ray = np.exp(1j * fields.along[rows])
        # Measured from the journal's drawn surface, so that the film looks as thin as it is.
        offset = centre / ray
        journal = offset.real + np.sqrt(np.maximum(1 - offset.imag**2, 0))
        bore = np.minimum(journal + scale * fields.film_thickness[rows, middle], _SHELL - 0.06)
        bore[fields.feed[rows, middle] & _in_a_run(fields.feed[rows, middle])] = _SHELL - 0.06
        _band(axes, bore * ray, _SHELL * ray, facecolor=METAL, edgecolor="none")
        axes.plot((bore * ray).real, (bore * ray).imag, color="black", linewidth=0.8)
        if highest := np.abs(fields.pressure).max():
            height = _SHELL + _PRESSURE * fields.pressure[rows, column] / highest
            name = "Pressure" if pad == 0 else None
            _band(axes, _SHELL * ray, height * ray, facecolor=BLUE, alpha=0.45, label=name)


def _in_a_run(marks: np.ndarray) -> np.ndarray:
    """A groove has a width; an open edge is a single line."""
    padded = np.pad(marks, 1)
    return np.asarray(padded[:-2] | padded[2:])


def _draw_lines(axes: Axes, result: Result, centre: complex, system: System) -> None:
    if result.load_direction is not None:
        tip = centre + 0.85 * np.exp(1j * result.load_direction)
        line = np.array([-2.2, 2.2]) * np.exp(1j * result.load_direction)
        name = f"Load line, {show(result.load, kinds.FORCE, system)}"
        axes.plot(line.real, line.imag, "-.", color=RED, linewidth=1, label=name, zorder=5)
        _arrow(axes, np.array([centre, tip]), RED)
    if result.eccentricity_ratio > 1e-9:
        line = np.array([-2.2, 2.2]) * centre / abs(centre)
        name = f"Line of centres, e = {result.eccentricity_ratio:.3f}"
        if result.attitude_angle is not None:
            name += f", attitude {math.degrees(result.attitude_angle):z.1f}°"
        axes.plot(line.real, line.imag, "--", color=GREY, linewidth=1, label=name, zorder=5)


def _band(axes: Axes, inner: Floats, outer: Floats, **style: Any) -> None:
    outline = np.concatenate((inner, outer[::-1]))
    axes.fill(outline.real, outline.imag, **style)


def _arrow(axes: Axes, path: np.ndarray, colour: str = "black") -> None:
    axes.plot(path.real[:-1], path.imag[:-1], color=colour, linewidth=1.2, zorder=5)
    tail, tip = ((point.real, point.imag) for point in path[[max(-len(path), -4), -1]])
    axes.add_patch(
        FancyArrowPatch(
            tail, tip, arrowstyle="-|>", mutation_scale=14, color=colour, zorder=5, shrinkA=0
        )
    )
