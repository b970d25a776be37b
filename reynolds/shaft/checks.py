"""The checks on a shaft. A name's first part, up to any dot, is what `limits.skip` takes."""

import dataclasses
import math
from collections.abc import Iterator, Sequence

from reynolds.analysis.verdict import Check, judged
from reynolds.shaft.beam import Bent
from reynolds.shaft.model import Shaft
from reynolds.shaft.result import SupportResult
from reynolds.shaft.stiffness import Demand
from reynolds.shaft.strength import Sizing
from reynolds.shaft.whirl import Whirl
from reynolds.units import kinds


def strength_check(sizing: Sizing) -> Iterator[Check]:
    if sizing.safety_factor is not None:
        least = (
            sizing.wanted,
            "Thicken the shaft to the diameter for strength, or ease its notches",
        )
        yield judged("strength", "Safety factor", kinds.NUMBER, sizing.safety_factor, least=least)


def stiffness_check(demand: Demand) -> Check:
    if demand.limit is None:
        return Check(
            demand.name,
            demand.label,
            "unknown",
            demand.value,
            advice=f"Give {demand.lacking}",
            _kind=demand.kind,
        )
    advice = (
        f"Make the diameters {math.ceil(1000 * demand.scale) / 1000:g} times as large, or "
        "shorten the span"
    )
    return judged(*demand[:4], most=(demand.limit, advice))


def support_checks(shaft: Shaft, supports: Sequence[SupportResult], bent: Bent) -> Iterator[Check]:
    for number, support in enumerate(supports, 1):
        if support.life:
            yield _life(shaft, number, support)
        if film := support.bearing:
            own = shaft._films[number - 1]
            if not own.self_aligning:
                ends = bent.deflection(
                    [own.position + side * own._journal.length / 2 for side in (-1, 1)]
                )
                most = (
                    film.minimum_film,
                    "Stiffen the shaft, shorten the bearing, or let it align itself",
                )
                label = f"Deflection across {support.name}"
                yield judged(
                    f"film.{number}.deflection",
                    label,
                    kinds.FILM,
                    float(abs(ends[1] - ends[0])),
                    most=most,
                )
            for name, check in film.checks.items():
                if name != "whirl":  # the shaft's own modes say more
                    yield dataclasses.replace(
                        check, name=f"film.{number}.{name}", label=f"{check.label}, {support.name}"
                    )


def _life(shaft: Shaft, number: int, support: SupportResult) -> Check:
    names, wanted = (f"life.{number}", f"Life, {support.name}"), shaft.limits.life
    lives = [
        life
        for life in (support.life, support.reverse_life if shaft.operation.reverses else None)
        if life
    ]
    time = min((life.time for life in lives if life.time), default=None)
    if wanted is None or getattr(shaft.supports[number - 1], "dynamic_rating", None) is None:
        lacking = "limits.life" if wanted is None else f"supports.{number}.dynamic_rating"
        return Check(*names, "unknown", time, wanted, advice=f"Give {lacking}", _kind=kinds.TIME)
    if time is None:
        return Check(
            *names,
            "pass",
            least=wanted,
            margin=math.inf,
            advice="It carries nothing",
            _kind=kinds.TIME,
        )
    return judged(*names, kinds.TIME, time, least=(wanted, "Choose a bearing of the rating needed"))


def speed_checks(
    shaft: Shaft, margin: float | None, has_mass: bool, whirl: Whirl | None
) -> Iterator[Check]:
    speed, limits = shaft.operation.speed, shaft.limits
    names = ("critical_speed", "Critical over forcing speed")
    if margin is not None:
        least = (
            limits.critical_speed_margin,
            "Thicken the shaft, shorten the span or lighten the discs",
        )
        yield judged(*names, kinds.NUMBER, margin, least=least)
    elif speed is None and has_mass:
        yield Check(
            *names, "unknown", least=limits.critical_speed_margin, advice="Give operation.speed"
        )
    if whirl and speed:
        names, reached = ("whirl", "Whirl onset over speed"), whirl.speeds[-1] / abs(speed)
        if whirl.onset_speed:
            least = (
                limits.whirl_margin,
                "Shorten the bearings, stiffen the shaft, or choose lobes or pads",
            )
            yield judged(*names, kinds.NUMBER, whirl.onset_speed / abs(speed), least=least)
        else:
            enough, advice = (
                reached >= limits.whirl_margin * (1 - 1e-9),
                f"No whirl up to {reached:.3g} times the speed",
            )
            yield Check(
                *names,
                "pass" if enough else "unknown",
                least=limits.whirl_margin,
                margin=math.inf if enough else None,
                advice=advice,
            )
