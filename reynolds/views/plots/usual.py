"""The usual figure of anything that the package returns."""

from matplotlib.figure import Figure

from reynolds.analysis.result import Result
from reynolds.errors import InputError
from reynolds.shaft.result import ShaftResult
from reynolds.studies.compare import Comparison, validity_map
from reynolds.studies.design import Design
from reynolds.studies.stribeck import StribeckCurve
from reynolds.studies.table import SweepTable
from reynolds.units.display import System, system_named
from reynolds.views.plots.choice import table_figure
from reynolds.views.plots.shafts import shaft_figure
from reynolds.views.plots.solution import solution_figure
from reynolds.views.plots.stribeck import stribeck_figure
from reynolds.views.plots.validity import validity_figure


def plot(subject: object, *, units: System = "metric") -> Figure:
    """The matplotlib figure that the command draws for a result, a comparison, a sweep, a design,
    a shaft or a Stribeck curve.

    Save it with `savefig`; in Jupyter, `%matplotlib inline` shows it."""
    system = system_named(units)
    match subject:
        case Result() if subject.fields is None:
            raise InputError("this result has no fields to draw; sweep with fields=True")
        case Result():
            return solution_figure(subject, system)
        case Design():
            return solution_figure(subject.result, system)
        case Comparison():
            return validity_figure(subject, validity_map(subject.result.case.model.cavitation))
        case SweepTable():
            return table_figure(subject, None, [], None, system)
        case ShaftResult():
            return shaft_figure(subject, system)
        case StribeckCurve():
            return stribeck_figure(subject, system)
    raise InputError(f"a {type(subject).__name__} has no figure; solve it first")
