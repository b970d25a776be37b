"""The commands that make and read archives."""

import sys
from contextlib import nullcontext, suppress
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
    Plot,
    Report,
    Settings,
    Strict,
    Units,
    UnitSystem,
)
from reynolds.errors import InputError, WorkersLostError, blaming

if TYPE_CHECKING:
    from reynolds.case import Case
    from reynolds.studies.plan import Plan
    from reynolds.studies.table import SweepTable

Archive = Annotated[Path, Argument(help="An archive from solve or sweep.", show_default=False)]
At = Annotated[
    list[str] | None,
    Option("--at", metavar="KEY=VALUE", help='Take only this value of an axis, or "point=3".'),
]
Instead = Annotated[
    Path | None, Option("-o", "--output", metavar="FILE", help="Another way to name the file.")
]
Results = Annotated[
    list[str] | None,
    Option("-y", "--y", metavar="NAME", help="A result or a field, in place of the usual ones."),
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
    y: Results = None,
    as_json: Json = False,
    plot: Plot = None,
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
    from reynolds.studies.running import cluster
    from reynolds.views.sweeps import check_names

    plan = _plan(case, settings, vary or [], points)
    common.check_outputs(True, archive=output)
    common.check_outputs(force, plot, report=report)
    check_names(y or [])
    kept = "; what was solved is kept, and --resume goes on from there" if output else ""
    try:
        with cluster(scheduler) if scheduler else nullcontext((None, None)) as (executor, slots):
            means = Means(slots if workers is None else workers, executor, progress=True)
            table = run(plan, output, fields, means, resume, force)
    except KeyboardInterrupt:
        print(f"interrupted{kept}", file=sys.stderr)
        raise Exit(INTERRUPTED) from None
    except WorkersLostError as error:
        print(f"error: {error}{kept}", file=sys.stderr)
        raise Exit(NO_SOLUTION) from None
    try:
        _show(table, y or [], as_json, units)
    except InputError:  # only the results tell which numbers a name has; they must not be lost
        _show(table, [], as_json, units)
        raise
    common.warn(remarks(table))
    common.save_views(
        table, plot if table.solved.any() else None, report, units.value, force, y or ()
    )
    if not table.solved.all():
        raise Exit(NO_SOLUTION)
    if strict:
        common.insist(
            (name, each) for name, found in table.verdicts.items() for each in set(found.flat)
        )


def _plan(
    path: Path | None, settings: list[str] | None, vary: list[str], points: Path | None
) -> "Plan":
    from reynolds.cli import common
    from reynolds.files.archive import read_archive
    from reynolds.files.cases import read_study
    from reynolds.files.points import read_points
    from reynolds.schema.values import TYPED
    from reynolds.studies.inputs import Inputs
    from reynolds.studies.plan import plan_of

    axes: list[Any] = [
        common.split_assignment(text, "--vary", "operation.load=1 kN..5 kN:9") for text in vary
    ]
    inputs, source = Inputs(_base_case(path, settings or [], axes)), "--vary"
    if path and not axes and not points:
        if path.suffix.casefold() in common.ARCHIVES:
            return plan_of(inputs, (), read_archive(path)._plan.varied)
        study, source = read_study(path, "sweep"), f"{path}, [sweep]"
        points = path.parent / str(study.pop("points")) if "points" in study else None
        axes = list(study.items())
    with blaming(source) if axes else nullcontext():
        return plan_of(inputs, axes, read_points(points, inputs) if points else (), TYPED)


def _base_case(path: Path | None, settings: list[str], axes: list[tuple[str, str]]) -> "Case":
    """A setting may only make sense beside what is varied, as no load does beside a position."""
    from reynolds.cli import common
    from reynolds.schema.paths import replaced
    from reynolds.schema.values import TYPED, InSI
    from reynolds.studies.inputs import Inputs

    try:
        return common.load_case(path, settings)
    except InputError as error:
        with suppress(InputError):
            inputs = Inputs(common.load_case(path, None))
            first = {name: inputs.values(inputs[name], given)[0] for name, given in axes}
            changes = {k: InSI(v) if isinstance(v, float) else v for k, v in first.items()}
            return replaced(inputs.case, common.changes_of(settings) | changes, TYPED)
        raise error from None


def show(
    archive: Archive,
    at: At = None,
    y: Results = None,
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
        _show(table, y or [], as_json, units)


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
    output: Instead = None,
    kind: Annotated[
        PlotKind | None, Option(help="By default curves, or for one point its field.")
    ] = None,
    y: Results = None,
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
        Path | None,
        Argument(
            metavar="FILE",
            help="CSV, or TOML for ROSS; by default ARCHIVE's name with .csv.",
            show_default=False,
        ),
    ] = None,
    output: Instead = None,
    at: At = None,
    node: Annotated[int, Option(min=0, help="The ROSS bearing's node.")] = 0,
    tag: Annotated[str, Option(help="The ROSS bearing's name.")] = "bearing",
    units: UnitSystem = Units.metric,
    force: Force = False,
) -> None:
    """Write an archive as CSV, or as a ROSS bearing, without solving."""
    from reynolds.files.export import export_csv, export_ross
    from reynolds.files.output import check_target

    target = target or output or archive.with_suffix(".csv")
    if check_target(target, force, (".csv", ".toml")).suffix.casefold() == ".csv":
        export_csv(_read(archive, at), target, units=units.value, force=force)
    else:
        export_ross(_read(archive, at), target, node=node, tag=tag, force=force)
    print(f"wrote {target}", file=sys.stderr)


def _read(archive: Path, at: list[str] | None) -> "SweepTable":
    from reynolds.cli.common import split_assignment
    from reynolds.files.archive import read_archive
    from reynolds.schema.values import TYPED

    chosen = dict(split_assignment(text, "--at", "operation.speed=3000 rpm") for text in at or ())
    with blaming("--at"):
        return read_archive(archive)._selected(chosen, TYPED)


def _show(table: "SweepTable", names: list[str], as_json: bool, units: Units) -> None:
    from reynolds.cli import common
    from reynolds.views.sweeps import sweep_part
    from reynolds.views.terminal import parts_view

    if not table.shape:
        common.show_result(table.result_at(), as_json, units.value)
    elif as_json:
        common.show_json(table.to_dict())
    else:
        axes = "\n".join(table._lines(units.value))
        common.show(parts_view(table.case._title, axes, [sweep_part(table, units.value, names)]))
