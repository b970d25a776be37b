"""The commands that make and read archives."""

import sys
from contextlib import nullcontext
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from reynolds.cli.options import (
    INTERRUPTED,
    NO_SOLUTION,
    CaseFile,
    Force,
    Json,
    Output,
    Report,
    Settings,
    Strict,
    Units,
    UnitSystem,
)
from reynolds.errors import InputError

if TYPE_CHECKING:
    from reynolds.studies.plan import Plan
    from reynolds.studies.table import SweepTable

Archive = Annotated[Path, Argument(help="An archive from solve or sweep.", show_default=False)]
At = Annotated[
    list[str] | None,
    Option("--at", metavar="KEY=VALUE", help='Take only this value of an axis, or "point=3".'),
]


class PlotKind(StrEnum):
    curves = "curves"
    map = "map"
    locus = "locus"
    field = "field"


def sweep(
    case: CaseFile = None,
    vary: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help='An axis: "operation.speed=1000 rpm..6000 rpm:11" (add :log for even ratios), '
            'or "lubricant.grade=SAE 10;SAE 30".',
        ),
    ] = None,
    points: Annotated[
        Path | None, Option(metavar="FILE", help="Operating points, in CSV or xlsx.")
    ] = None,
    settings: Settings = None,
    output: Output = None,
    fields: Annotated[bool, Option("--fields", help="Keep the fields in the archive.")] = False,
    workers: Annotated[
        int | None, Option(metavar="N", help="Processes; by default all cores.")
    ] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this dask scheduler.")
    ] = None,
    resume: Annotated[
        bool, Option("--resume", help="Solve only what a broken-off run left.")
    ] = False,
    as_json: Json = False,
    report: Report = None,
    strict: Strict = False,
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Solve a case over a grid or a list of inputs.

    Without --vary or --points, the case file's [sweep] table is used.
    """
    from reynolds.cli import common
    from reynolds.files.sweeping import Means, remarks, run
    from reynolds.studies.running import WorkersLostError, cluster

    plan = _plan(case, settings, vary or [], points)
    common.check_outputs(True, archive=output)
    common.check_outputs(force, report=report)
    kept = "; what was solved is kept, and --resume goes on from there" if output else ""
    try:
        with cluster(scheduler) if scheduler else nullcontext((None, None)) as (executor, slots):
            table = run(
                plan,
                output,
                fields,
                Means(slots if workers is None else workers, executor, True),
                resume,
                force,
            )
    except KeyboardInterrupt:
        print(f"interrupted{kept}", file=sys.stderr)
        raise Exit(INTERRUPTED) from None
    except WorkersLostError as error:
        print(f"error: {error}{kept}", file=sys.stderr)
        raise Exit(NO_SOLUTION) from None
    _show(table, as_json, units)
    common.warn(remarks(table))
    common.save_views(table, None, report, units.value, force)
    if not table.solved.all():
        raise Exit(NO_SOLUTION)
    if strict:
        common.insist(table._checks())


def _plan(
    path: Path | None, settings: list[str] | None, vary: list[str], points: Path | None
) -> "Plan":
    from reynolds.cli import common
    from reynolds.files.archive import read_archive
    from reynolds.files.cases import read_study
    from reynolds.files.points import read_points
    from reynolds.schema.values import TYPED
    from reynolds.studies.plan import plan_of

    case, source = common.load_case(path, settings), "--vary"
    axes: list[Any] = [
        common.split_assignment(text, "--vary", "operation.load=1 kN..5 kN:9") for text in vary
    ]
    if path and not axes and not points:
        if path.suffix.casefold() in common.ARCHIVES:
            return plan_of(case, (), read_archive(path)._plan.varied)
        study, source = read_study(path, "sweep"), f"{path}, [sweep]"
        points = path.parent / str(study.pop("points")) if "points" in study else None
        axes = list(study.items())
    try:
        return plan_of(case, axes, read_points(points, case) if points else (), TYPED)
    except InputError as error:
        raise error.within(source) if axes else error from None


def show(
    archive: Archive,
    at: At = None,
    case: Annotated[bool, Option("--case", help="Print the stored case, as a case file.")] = False,
    as_json: Json = False,
    report: Report = None,
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Print what an archive holds, without solving."""
    from reynolds.cli import common

    common.check_outputs(force, report=report)
    table = _read(archive, at)
    common.save_views(table, None, report, units.value, force)
    if case:
        from reynolds.files.cases import case_text

        print(case_text(table.case if table.shape else table.case_at()), end="")
    else:
        _show(table, as_json, units)


def plot(
    archive: Archive,
    target: Annotated[
        Path | None,
        Argument(
            metavar="FILE",
            help="PNG, SVG or PDF; by default ARCHIVE's name with .png.",
            show_default=False,
        ),
    ] = None,
    output: Annotated[Path | None, Option("-o", "--output", hidden=True)] = None,
    kind: Annotated[
        PlotKind | None, Option(help="By default curves, or for one point its field.")
    ] = None,
    y: Annotated[
        list[str] | None, Option("-y", "--y", metavar="NAME", help="A result or field to draw.")
    ] = None,
    x: Annotated[
        str | None, Option("-x", "--x", metavar="KEY", help="The input along the curves.")
    ] = None,
    at: At = None,
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Draw an archive, without solving."""
    from reynolds.cli import common
    from reynolds.views.plots.choice import table_figure

    path = target or output or archive.with_suffix(".png")
    common.check_outputs(force, path)
    common.save_figure(table_figure(_read(archive, at), kind, y or [], x, units.value), path, force)
    print(f"wrote {path}", file=sys.stderr)


def export(
    archive: Archive,
    target: Annotated[
        Path,
        Argument(metavar="OUT", help="A .csv file, or a .toml file for ROSS.", show_default=False),
    ],
    at: At = None,
    node: Annotated[int, Option(min=0, help="The ROSS bearing's node.")] = 0,
    tag: Annotated[str, Option(help="The ROSS bearing's name.")] = "bearing",
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Write an archive as CSV, or as a ROSS bearing, without solving."""
    from reynolds.files.export import export_csv, export_ross
    from reynolds.files.output import check_target

    if check_target(target, force, (".csv", ".toml")).suffix.casefold() == ".csv":
        export_csv(_read(archive, at), target, units=units.value, force=force)
    else:
        export_ross(_read(archive, at), target, node=node, tag=tag, force=force)


def _read(archive: Path, at: list[str] | None) -> "SweepTable":
    from reynolds.cli.common import split_assignment
    from reynolds.files.archive import read_archive
    from reynolds.schema.values import TYPED

    chosen = dict(split_assignment(text, "--at", "operation.speed=3000 rpm") for text in at or ())
    try:
        return read_archive(archive)._selected(chosen, TYPED)
    except InputError as error:
        raise error.within("--at") from None


def _show(table: "SweepTable", as_json: bool, units: Units) -> None:
    from reynolds.cli import common
    from reynolds.views.sweeps import sweep_view
    from reynolds.views.terminal import summary

    if table.shape:
        common.show_json(table.to_dict()) if as_json else common.show(
            sweep_view(table, units.value)
        )
        return
    result = table.result_at()
    common.show_json(result.to_dict()) if as_json else common.show(summary(result, units.value))
    common.warn(result.warnings)
