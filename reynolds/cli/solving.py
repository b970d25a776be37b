"""The commands for one case. Each imports what it needs, so that --help waits for nothing."""

from typing import Annotated

from typer import Argument, Option

from reynolds.cli.options import (
    CaseFile,
    Force,
    Json,
    Output,
    Plot,
    Report,
    Settings,
    Strict,
    Units,
    UnitSystem,
)


def solve(
    case: CaseFile = None,
    settings: Settings = None,
    as_json: Json = False,
    output: Output = None,
    fields: Annotated[bool, Option(help="Keep the fields in the archive.")] = True,
    plot: Plot = None,
    report: Report = None,
    strict: Strict = False,
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Solve a bearing, with an error estimate on every number."""
    from reynolds.cli import common

    problem = common.load_case(case, settings)
    common.check_outputs(force, plot, output, report)

    from reynolds.analysis.solve import solve_quietly
    from reynolds.views.terminal import summary

    result = solve_quietly(problem)
    if as_json:
        common.show_json(result.to_dict())
    else:
        common.show(summary(result, units.value))
    common.warn(result.warnings)
    if output:
        from reynolds.files.archive import write_archive

        write_archive(result, output, fields=fields, force=force)
    common.save_views(result, plot, report, units.value, force)
    if strict:
        common.insist(result.checks.values())


def compare(
    case: CaseFile = None,
    settings: Settings = None,
    as_json: Json = False,
    plot: Plot = None,
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Set the 2-D solution beside the short- and long-bearing closed forms."""
    from reynolds.cli import common

    problem = common.load_case(case, settings)
    common.check_outputs(force, plot)

    from reynolds.studies import compare as study
    from reynolds.views.terminal import comparison_view

    comparison = study.compare(problem)
    if as_json:
        common.show_json(comparison.to_dict())
    else:
        common.show(comparison_view(comparison, units.value))
    common.warn(comparison.result.warnings)
    common.save_views(comparison, plot, None, units.value, force)


def new(
    kind: Annotated[str, Argument(metavar="TYPE", help="The type of bearing, or shaft.")] = "plain",
) -> None:
    """Print a commented case file that solves as it is."""
    from reynolds.files.cases import TEMPLATES
    from reynolds.schema.values import Choice

    name = Choice(tuple(sorted(path.stem for path in TEMPLATES.glob("*.toml")))).read(kind)
    print((TEMPLATES / f"{name}.toml").read_text(encoding="utf-8"), end="")
