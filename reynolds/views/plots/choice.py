"""Which figure a table gets, from what was asked for."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from reynolds.errors import InputError
from reynolds.quantities import FIELDS, QUANTITIES
from reynolds.schema.values import Choice
from reynolds.studies.inputs import Inputs
from reynolds.studies.table import SweepTable
from reynolds.units.display import System
from reynolds.views.plots import sweeps
from reynolds.views.plots.solution import field_figure, solution_figure
from reynolds.views.sweeps import main_names


def table_figure(
    table: SweepTable, kind: str | None, names: Sequence[str], x: str | None, system: System
) -> Figure:
    held = Choice(tuple(name for name in table if name in QUANTITIES or name in FIELDS))
    if not held.names:
        raise InputError("no point of this table was solved, so there is nothing to draw")
    names = [held.read(name) for name in names]
    if kind == "field" or not table.shape or any(name in FIELDS for name in names):
        return _of_one_point(table, kind, names, system)
    varied = {each.key: each for each in table._varied}
    along = sweeps.default_x(table) if x is None else varied.get(Inputs(table.case)[x].key)
    if along is None:
        raise InputError(f"{x}: was not varied; choose from {', '.join(varied)}")
    if kind == "locus":
        return sweeps.locus_figure(table, along, system)
    draw = sweeps.map_figure if kind == "map" else sweeps.curves_figure
    return draw(table, names or main_names(table), along, system)


def _of_one_point(
    table: SweepTable, kind: str | None, names: Sequence[str], system: System
) -> Figure:
    if "pressure" not in table:
        raise InputError("the archive holds no fields; make it again with --fields")
    if table.shape:
        raise InputError(
            f"a field belongs to one point; fix {', '.join(table.axes)} with --at KEY=VALUE"
        )
    result = table.result_at()
    if kind not in (None, "field") or any(
        getattr(result.fields, name, None) is None for name in names
    ):
        raise InputError(
            "one point has only fields to draw; leave out --kind, and name a field or nothing"
        )
    return field_figure(result, names, system) if names else solution_figure(result, system)
