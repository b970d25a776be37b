"""A case and its solution in a few words."""

from collections.abc import Iterator

from reynolds.analysis.result import Result
from reynolds.case import Case
from reynolds.schema.paths import leaves
from reynolds.schema.section import Section, given_items, reader_of
from reynolds.schema.values import Measure
from reynolds.units.display import System, show

_CAVITATION = {
    "gumbel": "Gümbel cavitation",
    "swift-stieber": "Swift-Stieber rupture",
    "elrod": "Elrod cavitation",
    "none": "no cavitation",
}
_THERMAL = {
    "isothermal": "isothermal",
    "lumped": "lumped heat balance",
    "adiabatic": "adiabatic temperature field",
    "conjugate": "conjugate heat transfer",
}


def title_of(case: Case) -> str:
    return case.title or f"{case.bearing.type.capitalize()} bearing"


def value_text(section: Section, key: str, system: System) -> str:
    value, reader = getattr(section, key), reader_of(type(section), key)
    if isinstance(reader, Measure):
        return show(value, reader.kind, system)
    if isinstance(value, tuple) and all(isinstance(item, int) for item in value):
        return "x".join(map(str, value))
    return ", ".join(value) if isinstance(value, tuple) else str(value)


def inputs(section: Section, system: System) -> Iterator[tuple[str, str]]:
    """The dotted keys that differ from their defaults, with their values as text."""
    for path, holder, key in leaves(section):
        if key in dict(given_items(holder)):
            yield path, value_text(holder, key, system)


def model_line(case: Case) -> str:
    parts = f"{case.bearing.type} bearing", _CAVITATION[case.model.cavitation]
    turbulence = (
        () if case.model.turbulence == "none" else (f"{case.model.turbulence.title()} turbulence",)
    )
    return ", ".join((*parts, _THERMAL[case._thermal], *turbulence))


def convergence_line(result: Result) -> str:
    convergence = result.convergence
    along, across = convergence.grids[-1]
    work = f"{convergence.iterations} Newton steps, {convergence.solver} solver"
    if convergence.tolerance_met is None:
        return f"One set grid, {along}x{across}, so no error estimates; {work}."
    verdict = "met" if convergence.tolerance_met else "NOT met"
    tolerance = f"Tolerance {100 * convergence.tolerance:g} % {verdict}"
    return f"{tolerance} on {len(convergence.grids)} grids up to {along}x{across}; {work}."
