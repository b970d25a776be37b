"""The commands that help to choose a bearing."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from reynolds.cli.options import (
    CaseFile,
    Encoding,
    Force,
    Json,
    Plot,
    Report,
    Settings,
    Strict,
    Units,
    UnitsOption,
)
from reynolds.errors import InputError, blaming

if TYPE_CHECKING:
    from reynolds.case import Case


def design(
    case: CaseFile = None,
    vary: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help='A range, "bearing.length=20 mm..60 mm", or a choice, '
            '"lubricant.grade=ISO VG 32;ISO VG 46".',
        ),
    ] = None,
    objective: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="power_loss for the least (the default), or minimum_film for the thickest.",
        ),
    ] = None,
    tolerance: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=AMOUNT",
            help='Either way: "bearing.radial_clearance=10 um", "lubricant.viscosity=10 %".',
        ),
    ] = None,
    settings: Settings = None,
    encoding: Encoding = None,
    output: Annotated[
        Path | None,
        Option("-o", "--output", metavar="OUT.toml", help="Write the design as a case file."),
    ] = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    strict: Strict = False,
    units: UnitsOption = Units.metric,
    force: Force = False,
) -> None:
    """Choose inputs so that every check passes, and find the worst corners of tolerances.

    What the flags leave out is taken from the case file's [design] table.
    """
    from reynolds.cli import common
    from reynolds.files.cases import write_case
    from reynolds.files.output import check_target
    from reynolds.schema.values import TYPED
    from reynolds.studies.bounds import freedoms_of
    from reynolds.studies.design import design_of
    from reynolds.views.decisions import design_parts
    from reynolds.views.terminal import summary

    asked = _asked(case, vary or [], tolerance or [], encoding)
    aim = objective or dict(asked["objective"]).get("", "power_loss")

    def first_values(base: "Case") -> dict[str, Any]:
        return {each.input.key: each.values[0] for each in freedoms_of(base, asked["vary"], TYPED)}

    problem = common.load_case(case, settings, encoding, first_values)
    common.check_outputs(force, plot, report=report)
    if output:
        check_target(output, force, (".toml",))
    with blaming(case or "the example"):
        found = design_of(problem, asked["vary"], aim, asked["tolerances"], TYPED)
    if as_json:
        common.show_json(found.to_dict())
    else:
        common.show(summary(found.result, units.value, design_parts(found, units.value)))
    common.warn(found.result.warnings)
    if output:
        write_case(found.result.case, output, force=force)
    common.save_views(found, plot, report, units.value, force)
    if strict:
        checks = [*found.result.checks.values(), *(each.check for each in found.corners.values())]
        common.insist((check.name, check.verdict) for check in checks)


def _asked(
    path: Path | None, vary: list[str], tolerances: list[str], encoding: str | None
) -> dict[str, list[tuple[str, Any]]]:
    """The parts of the [design] table, with the flags in place of those that they give."""
    from reynolds.cli import common
    from reynolds.files.cases import read_study
    from reynolds.schema.values import Choice

    is_file = path is not None and path.suffix.casefold() not in common.ARCHIVES
    study = read_study(path, "design", encoding) if path and is_file else {}
    given: dict[str, dict[str, Any]] = {"objective": {}, "vary": {}, "tolerances": {}}
    for key, value in study.items():
        table, _, name = key.partition(".")
        try:
            given[Choice(tuple(given), {"tolerance": "tolerances"}).read(table)][name] = value
        except InputError as error:
            raise InputError(f"design.{key}: {error}", source=str(path)) from None
    pairs = {table: list(items.items()) for table, items in given.items()}
    for table, flag, texts, example in (
        ("vary", "--vary", vary, "bearing.length=20 mm..60 mm"),
        ("tolerances", "--tolerance", tolerances, "bearing.radial_clearance=10 um"),
    ):
        if texts:
            pairs[table] = [common.split_assignment(text, flag, example) for text in texts]
    return pairs


def stribeck(
    case: CaseFile = None,
    settings: Settings = None,
    encoding: Encoding = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    units: UnitsOption = Units.metric,
    force: Force = False,
) -> None:
    """Trace friction from boundary contact to a full film. The case needs its [surfaces]."""
    from reynolds.case.queries import title_of
    from reynolds.cli import common
    from reynolds.studies.stribeck import stribeck as trace
    from reynolds.views.decisions import stribeck_part, stribeck_points_part
    from reynolds.views.describe import model_line
    from reynolds.views.terminal import parts_view

    problem = common.load_case(case, settings, encoding)
    common.check_outputs(force, plot, report=report)
    with blaming(case or "the example"):
        curve = trace(problem)
    if as_json:
        common.show_json(curve.to_dict())
    else:
        parts = stribeck_points_part(curve, units.value), stribeck_part(curve, units.value)
        common.show(parts_view(title_of(problem), model_line(curve.result.case), parts))
    common.save_views(curve, plot, report, units.value, force)
