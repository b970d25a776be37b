"""The command for a shaft."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from reynolds.cli.options import (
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
from reynolds.errors import blaming


def shaft(
    file: Annotated[
        Path, Argument(help="A shaft file; `reynolds new shaft` prints one.", show_default=False)
    ],
    settings: Settings = None,
    encoding: Encoding = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    strict: Strict = False,
    units: UnitsOption = Units.metric,
    force: Force = False,
) -> None:
    """Solve a shaft on its bearings: strength, stiffness, life, critical speeds and whirl."""
    from reynolds.cli import common
    from reynolds.results.answer import caption_of
    from reynolds.shaft.solving import solve_quietly
    from reynolds.views.shafts import shaft_parts, subtitle_of
    from reynolds.views.terminal import parts_view

    problem = common.load_shaft(file, settings, encoding)
    common.check_outputs(force, plot, report=report)
    with blaming(file):
        result = solve_quietly(problem)
    if as_json:
        common.show_json(result.to_dict())
    else:
        common.show(
            parts_view(
                caption_of(result),
                subtitle_of(result, units.value),
                shaft_parts(result, units.value),
            )
        )
    common.warn(result.warnings)
    common.save_views(result, plot, report, units.value, force)
    if strict:
        common.insist((name, check.verdict) for name, check in result.checks.items())
