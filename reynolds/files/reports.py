"""Reports as files."""

from reynolds.files.output import check_target, write_text
from reynolds.files.text import PathLike
from reynolds.units.display import UnitSystem, system_named

REPORTS = (".html", ".htm")


def write_report(
    subject: object, path: PathLike, *, units: UnitSystem = "metric", force: bool = False
) -> None:
    """Write one self-contained HTML page on a result, sweep, design, Stribeck curve or shaft."""
    from reynolds.views.pages import page_of
    from reynolds.views.report import html_of

    check_target(path, force, REPORTS)
    write_text(path, html_of(page_of(subject, system_named(units))), force)
