"""Warnings: the ways in which a shaft strains its model, and the inputs that go unread."""

from collections.abc import Iterator, Sequence

import numpy as np

from reynolds.schema.paths import leaves
from reynolds.schema.section import given_items
from reynolds.shaft.model import LINES, Shaft
from reynolds.shaft.result import SupportResult
from reynolds.shaft.supports import FilmSupport, in_a_shaft
from reynolds.shaft.unread import unread_keys
from reynolds.units import kinds
from reynolds.units.display import show


def warnings_of(shaft: Shaft, supports: Sequence[SupportResult], slope: float) -> Iterator[str]:
    if slope > 0.1:
        yield (
            f"the shaft bends by {slope:.2g} rad, too far for linear beam theory; "
            "stiffen it, or check the sizes and loads for a wrong unit"
        )
    yield from _unread(shaft)
    for k, film in shaft._films.items():
        for text in _of_film(shaft, film, supports[k]):
            yield f"{supports[k].name}: {in_a_shaft(text, k)}"


def _unread(shaft: Shaft) -> Iterator[str]:
    method, keyway = shaft.strength.method, shaft.strength.keyway
    # A keyway stands for the notches in the code, so with both, only a lack of lines loses them.
    if method == "asme" and shaft.notches and (not keyway or all(map(shaft._needs, LINES))):
        instead = "" if keyway else " and set strength.keyway"
        yield (
            "the ASME code, which the shaft is judged by, does not see [[notches]]; choose a "
            f"fatigue line as strength.method, or remove them{instead}"
        )
    if method != "asme" and keyway and not shaft.notches:
        yield f'the method "{method}" does not see strength.keyway; add it to [[notches]]'
    if shaft.operation.reverses and shaft._films:
        yield (
            "operation.reverses does not reach the films and their whirl, which are solved forward "
            "only; solve the shaft again without it, at the opposite speed"
        )
    unread = unread_keys(shaft)
    for path, holder, key in leaves(shaft):
        if path in unread and key in dict(given_items(holder)):
            yield f"{path} {unread[path]}"


def _of_film(shaft: Shaft, film: FilmSupport, result: SupportResult) -> Iterator[str]:
    journal, place = film._journal, film.position
    sizes = shaft._section(np.array([place - 1e-6, place + 1e-6]))[0]
    if np.abs(sizes / journal.diameter - 1).min() > 0.01:
        need = "a sleeve, which adds no stiffness here"
        if sizes[0] > journal.diameter:
            need = "a larger bearing, or a step down in the shaft, which is not allowed for here"
        yield (
            f"the bearing is {show(journal.diameter, kinds.LENGTH)} across, but the shaft there "
            f"{show(sizes[0], kinds.LENGTH)}; that needs {need}"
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
