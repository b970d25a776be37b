"""Warnings: the ways in which a shaft strains its model, and the inputs that go unread."""

from collections.abc import Iterator, Sequence

import numpy as np

from reynolds.shaft.model import Shaft
from reynolds.shaft.result import SupportResult
from reynolds.shaft.supports import FilmSupport, RollingSupport
from reynolds.units import kinds
from reynolds.units.display import show


def cautions(shaft: Shaft, supports: Sequence[SupportResult], slope: float) -> Iterator[str]:
    if slope > 0.1:
        yield (
            f"the shaft bends by {slope:.2g} rad, too far for linear beam theory; "
            "check sizes and units"
        )
    yield from _unread(shaft)
    for k, film in shaft._films.items():
        yield from (f"{supports[k].name}: {text}" for text in _of_film(shaft, film, supports[k]))


def _unread(shaft: Shaft) -> Iterator[str]:
    method = shaft.strength.method
    if method == "asme" and shaft.notches and not shaft.strength.keyway:
        yield (
            "the ASME code, which the shaft is judged by, does not see [[notches]]; "
            "set strength.keyway, or choose a fatigue line as strength.method"
        )
    if method != "asme" and shaft.strength.keyway and not shaft.notches:
        yield f'the method "{method}" does not see strength.keyway; add it to [[notches]]'
    if shaft.limits.life and not any(isinstance(each, RollingSupport) for each in shaft.supports):
        yield 'limits.life is not checked, since no support has kind = "rolling"'


def _of_film(shaft: Shaft, film: FilmSupport, result: SupportResult) -> Iterator[str]:
    journal, place = film._journal, film.position
    sizes = shaft._section(np.array([place - 1e-6, place + 1e-6]))[0]
    if np.abs(sizes / journal.diameter - 1).min() > 0.01:
        yield (
            f"the bearing is {show(journal.diameter, kinds.LENGTH)} across, but the shaft there "
            f"{show(sizes[0], kinds.LENGTH)}; that needs a sleeve, which adds no stiffness here"
        )
    # One that stands right at an end is taken to mean that the stub beyond it is left out.
    if 1e-6 < min(place, shaft.length - place) < journal.length / 2 - 1e-6:
        yield "the bearing reaches past the end of the shaft, but its film is taken to be whole"
    if result.axial_force:
        yield (
            f"its thrust of {show(abs(result.axial_force), kinds.FORCE)} needs a thrust bearing, "
            "which is not solved here; give that a case of its own"
        )
    yield from result.bearing.warnings if result.bearing else ()
