"""One self-contained page of HTML, for a result or for a study."""

import base64
import io
from collections.abc import Iterator
from functools import singledispatch
from itertools import groupby
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

import reynolds
from reynolds.analysis.result import Result
from reynolds.errors import InputError
from reynolds.schema.section import Section
from reynolds.shaft.result import ShaftResult
from reynolds.studies.compare import comparison_of
from reynolds.studies.design import Design
from reynolds.studies.stribeck import StribeckCurve
from reynolds.studies.table import SweepTable
from reynolds.units.display import System
from reynolds.views import checks, decisions, describe, shafts, sweeps, terminal
from reynolds.views.assumptions import assumptions
from reynolds.views.page import Page, Part
from reynolds.views.plots.choice import table_figure
from reynolds.views.plots.shafts import shaft_figure
from reynolds.views.plots.solution import drawing_figure, film_figure
from reynolds.views.plots.stribeck import stribeck_figure
from reynolds.views.plots.style import save

MOST_ROWS = 500  # of a sweep


def report_html(subject: object, system: System) -> str:
    source = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    engine = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    return engine.from_string(source).render(
        page=page_of(subject, system), embedded=_embedded, version=reynolds.__version__
    )


@singledispatch
def page_of(subject: object, system: System) -> Page:
    raise InputError(
        "a report is of a result, a sweep, a shaft, a design or a Stribeck curve, not of a "
        f"{type(subject).__name__}"
    )


@page_of.register
def _(result: Result, system: System) -> Page:
    case = result.case
    return Page(
        describe.title_of(case),
        describe.model_line(case),
        list(_result_parts(result, system)),
        result.warnings,
    )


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
    parts = [
        _inputs_part(table.case, system, {each.key for each in table._varied})._replace(
            notes=table._lines(system)[1:]
        )
    ]
    if table.solved.any():
        parts += [
            Part("Curves", figure=table_figure(table, None, [], None, system)),
            checks.tally_part(table._checks()),
            Part("Range of the results", *sweeps.range_rows(table, system)),
        ]
    if table.solved.size <= MOST_ROWS:
        parts.append(Part("Points", *sweeps.point_rows(table, system)))
    parts.append(Part("Assumptions", notes=list(assumptions(table.case))))
    warned = sum(map(bool, table["warnings"].flat))
    notes = [
        *sweeps.failure_lines(table),
        *[f"{warned} points have warnings; `reynolds export` lists them"] * bool(warned),
    ]
    return Page(
        describe.title_of(table.case),
        f"{describe.model_line(table.case)}; {table._lines()[0]}",
        parts,
        notes,
    )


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
    return Page(
        result.shaft.title or "Shaft", shafts.subtitle_of(result, system), parts, result.warnings
    )


def _result_parts(result: Result, system: System) -> Iterator[Part]:
    case = result.case
    yield checks.checks_part(result.checks.values(), system)
    drawing = None if result.fields is None else drawing_figure(result, system)
    yield _inputs_part(case, system)._replace(
        heading="Inputs and drawing" if drawing else "Inputs", figure=drawing
    )
    yield terminal.results_part("Results", result, system)
    if result.fields is not None:
        yield Part("The film", figure=film_figure(result, system))
    if (
        result.eccentricity_ratio is not None
        and case.operation.speed
        and not case.bearing._hydrostatic
    ):
        lines = terminal.comparison_rows(comparison_of(result), system)
        yield Part(
            "Beside the closed forms",
            terminal.COMPARISON_COLUMNS,
            lines,
            [terminal.COMPARISON_NOTE],
        )
    yield Part("Assumptions", notes=list(assumptions(case)))


def _inputs_part(
    case: Section, system: System, varied: frozenset[str] | set[str] = frozenset()
) -> Part:
    given = [
        (*key.split(".", 1), text)
        for key, text in describe.inputs(case, system)
        if "." in key and key not in varied
    ]
    rows: list[list[str]] = []
    for table, members in groupby(given, key=lambda row: row[0]):
        rows += [[table.capitalize()], *([key, text] for _, key, text in members)]
    return Part("Inputs", ["", "Value"], rows, ["All other inputs have their defaults."])


def _embedded(figure: Figure) -> str:
    figure.suptitle("")  # the page has the title
    save(figure, picture := io.BytesIO(), "png")
    return "data:image/png;base64," + base64.b64encode(picture.getvalue()).decode()
