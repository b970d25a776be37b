"""What the commands share: reading their input, and putting out their answers."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from rich.console import Console, RenderableType
from typer import Exit

from reynolds.case import Case
from reynolds.cli.options import CHECK_FAILED
from reynolds.errors import InputError
from reynolds.files.cases import EXAMPLE, read_case, with_shapes
from reynolds.files.output import check_target, replacing
from reynolds.files.reports import REPORTS, write_report
from reynolds.schema.paths import leaves, replaced
from reynolds.schema.section import Section
from reynolds.schema.values import TYPED, letters
from reynolds.units.display import System

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from reynolds.analysis.verdict import Check

AnySection = TypeVar("AnySection", bound=Section)
ARCHIVES = (".h5", ".hdf5", ".nc")
PICTURES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


def split_assignment(text: str, flag: str, example: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise InputError(f'"{text}" is not KEY=VALUE; write for example "{example}"', source=flag)
    value = value.strip()
    quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
    return key.strip(), value[1:-1] if quoted else value


def with_settings(section: AnySection, settings: list[str] | None, source: object) -> AnySection:
    if not settings:
        return section
    changes = dict(split_assignment(text, "--set", "operation.load=900 N") for text in settings)
    changes = {_in_full(section, key): value for key, value in changes.items()}
    try:
        return replaced(section, with_shapes(changes, Path()), TYPED)
    except InputError as error:
        raise error.within(f"{source} with --set") from None


def _in_full(section: Section, key: str) -> str:
    """A key's last part is enough, where only one input has it."""
    paths = [path for path, _, last in leaves(section) if letters(last) == letters(key)]
    return paths[0] if len(paths) == 1 and "." not in key else key


def load_case(path: Path | None, settings: list[str] | None) -> Case:
    if path and path.suffix.casefold() in ARCHIVES:
        from reynolds.files.archive import read_archive

        return with_settings(read_archive(path).case, settings, path)
    return with_settings(read_case(path or EXAMPLE), settings, path or "the example")


def check_outputs(
    force: bool, plot: Path | None = None, archive: Path | None = None, report: Path | None = None
) -> None:
    """Refuse now what could not be written after the work."""
    if plot:
        check_target(plot, force, PICTURES)
    if archive:
        check_target(archive, force, ARCHIVES)
    if report:
        check_target(report, force, REPORTS)


def save_figure(figure: "Figure", path: Path, force: bool) -> None:
    from reynolds.views.plots.style import save

    with replacing(path, force) as draft:
        save(figure, draft, path.suffix[1:].casefold())


def save_views(
    subject: object, plot: Path | None, report: Path | None, system: System, force: bool
) -> None:
    if plot:
        from reynolds.views.plots.usual import plot as figure_of

        save_figure(figure_of(subject, units=system), plot, force)
    if report:
        write_report(subject, report, units=system, force=force)


def insist(checks: Iterable["Check"]) -> None:
    """What --strict does."""
    labels: dict[str, dict[str, None]] = {"pass": {}, "fail": {}, "unknown": {}}
    for check in checks:
        labels[check.verdict][check.label.lower()] = None
    if labels["unknown"]:
        warn([f"not checked, for want of inputs: {', '.join(labels['unknown'])}"])
    if labels["fail"]:
        print(f"failed: {', '.join(labels['fail'])}", file=sys.stderr)
        raise Exit(CHECK_FAILED)


def show(view: RenderableType) -> None:
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = max(console.width, 100)
    console.print(view)


def show_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def warn(texts: Iterable[str]) -> None:
    for text in texts:
        print(f"warning: {text}", file=sys.stderr)
