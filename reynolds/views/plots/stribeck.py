"""The Stribeck curve."""

import numpy as np
from matplotlib.figure import Figure

from reynolds.bearings.queries import family_of
from reynolds.case.queries import title_of
from reynolds.studies.stribeck import StribeckCurve
from reynolds.units import kinds
from reynolds.units.display import UnitSystem, convert, show
from reynolds.views.plots.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    label,
    legend,
    new_figure,
    tidy,
)


def stribeck_figure(curve: StribeckCurve, system: UnitSystem = "metric") -> Figure:
    figure = new_figure(9, 7, title_of(curve.result.case))
    friction, contact = figure.subplots(2, sharex=True, height_ratios=(2.6, 1))
    x, per_speed = curve.hersey_number, curve.hersey_number[0] / curve.speed[0]
    friction.loglog(
        x, curve.friction_coefficient, color=BLUE, linewidth=2, label="Mixed lubrication, 2-D"
    )
    if family_of(curve.result.case.bearing).like_a_plain_bore:
        friction.plot(x, curve.petroff, "--", color=GREY, linewidth=1.2, label="Petroff")
        friction.plot(x, curve.mckee, ":", color=GREY, linewidth=1.6, label="McKee")
    for place, marker, colour, name in (
        (curve.bearing_modulus, "v", RED, f"Bearing modulus, {curve.bearing_modulus:.3g}"),
        (
            curve.running_hersey_number,
            "o",
            GREEN,
            f"Running, at {curve.modulus_ratio:.3g} times the modulus",
        ),
    ):
        height = np.exp(np.interp(np.log(place), np.log(x), np.log(curve.friction_coefficient)))
        friction.plot(place, height, marker, color=colour, label=name)
    lift_off = f"Lift-off, {show(curve.lift_off_speed, kinds.ROTATION, system, 3)}"
    friction.axvline(
        curve.lift_off_speed * per_speed, color=ORANGE, linewidth=1, label=lift_off, zorder=1
    )
    friction.set_ylim(bottom=min(curve.least_friction_coefficient, 0.002) / 3)
    tidy(friction, ylabel="Friction coefficient")
    legend(friction, loc="center left")
    scale = convert(1 / per_speed, kinds.ROTATION, system)
    top = friction.secondary_xaxis("top", functions=(lambda x: x * scale, lambda n: n / scale))
    top.set_xlabel(label("Speed", kinds.ROTATION, system))

    contact.fill_between(x, 100 * curve.contact_share, color=RED, alpha=0.35, linewidth=0)
    tidy(
        contact,
        xlabel="μN/P, with N in rev/s",
        ylabel="Load on\nasperities [%]",
        ylim=(0, 100),
        xlim=(x[0], x[-1]),
    )
    return figure
