"""What the report of each kind of subject says."""

from collections.abc import Collection, Iterator
from functools import singledispatch
from itertools import groupby

from reynolds.analysis.result import Result
from reynolds.errors import InputError
from reynolds.schema.section import Section
from reynolds.shaft.result import ShaftResult
from reynolds.studies.compare import Comparison, comparison_of
from reynolds.studies.design import Design
from reynolds.studies.stribeck import StribeckCurve
from reynolds.studies.table import SweepTable
from reynolds.units.display import System
from reynolds.views import checks, decisions, describe, results, shafts, sweeps
from reynolds.views.assumptions import assumptions
from reynolds.views.page import Page, Part
from reynolds.views.plots.choice import table_figure
from reynolds.views.plots.shafts import shaft_figure
from reynolds.views.plots.solution import drawing_figure, film_figure
from reynolds.views.plots.stribeck import stribeck_figure

MOST_ROWS = 500  # of a sweep


@singledispatch
def page_of(subject: object, system: System) -> Page:
    raise InputError(
        "a report is of a result, a sweep, a shaft, a design or a Stribeck curve, not of a "
        f"{type(subject).__name__}"
    )


@page_of.register
def _(result: Result, system: System) -> Page:
    parts = list(_result_parts(result, system))
    return Page(result.case._title, describe.model_line(result.case), parts, result.warnings)


@page_of.register
def _(comparison: Comparison, system: System) -> Page:
    return page_of(comparison.result, system)


@page_of.register
def _(design: Design, system: System) -> Page:
    page = page_of(design.result, system)
    return page._replace(parts=[*decisions.design_parts(design, system), *page.parts])


@page_of.register
def _(curve: StribeckCurve, system: System) -> Page:
    page = page_of(curve.result, system)
    part = decisions.stribeck_part(curve, system)._replace(figure=stribeck_figure(curve, system))
    return page._replace(parts=[part, *page.parts], warnings=curve.warnings)


@page_of.register
def _(table: SweepTable, system: System) -> Page:
    if not table.shape:
        return page_of(table.result_at(), system)
    count, *axes = table._lines(system)
    inputs = _inputs_part(table.case, system, [each.key for each in table._plan.varied])
    parts, cases = [inputs._replace(notes=axes)], sweeps.kinds_of_case(table)
    if table.solved.any():
        parts += [
            Part("Curves", figure=table_figure(table, None, [], None, system)),
            checks.tally_part(table.verdicts),
            Part("Range of the results", *sweeps.range_rows(table, system)),
        ]
    if table.solved.size <= MOST_ROWS:
        parts.append(Part("Points", *sweeps.point_rows(table, system)))
    parts.append(Part("Assumptions", notes=assumptions(*cases)))
    notes = sweeps.failure_lines(table)
    if warned := sum(map(bool, table["warnings"].flat)):
        notes.append(f"{warned} points have warnings; `reynolds export` lists them")
    return Page(table.case._title, f"{describe.model_line(*cases)}; {count}", parts, notes)


@page_of.register
def _(result: ShaftResult, system: System) -> Page:
    *tables, verdicts = shafts.shaft_parts(result, system)
    parts = [
        verdicts,
        Part("Diagrams", figure=shaft_figure(result, system)),
        *tables,
        _inputs_part(result.shaft, system),
        Part("Assumptions", notes=shafts.ASSUMPTIONS),
    ]
    return Page(result._title(), shafts.subtitle_of(result, system), parts, result.warnings)


def _result_parts(result: Result, system: System) -> Iterator[Part]:
    case = result.case
    yield checks.checks_part(result.checks.values(), system)
    drawing = None if result.fields is None else drawing_figure(result, system)
    yield _inputs_part(case, system)._replace(
        heading="Inputs and drawing" if drawing else "Inputs", figure=drawing
    )
    yield results.results_part("Results", result, system)
    if result.fields is not None:
        yield Part("The film", figure=film_figure(result, system))
    is_journal = result.eccentricity_ratio is not None
    if is_journal and case.operation.speed and not case.bearing._hydrostatic:
        yield results.comparison_part("Beside the closed forms", comparison_of(result), system)
    yield Part("Assumptions", notes=assumptions(case))


def _inputs_part(case: Section, system: System, varied: Collection[str] = ()) -> Part:
    given = [
        (*key.split(".", 1), text)
        for key, text in describe.inputs(case, system)
        if "." in key and key not in varied
    ]
    rows: list[list[str]] = []
    for table, members in groupby(given, key=lambda row: row[0]):
        rows += [[table.capitalize()], *([key, text] for _, key, text in members)]
    return Part("Inputs", ["", "Value"], rows, ["All other inputs have their defaults."])
