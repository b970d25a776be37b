"""The coefficients of a film that do not depend on its pressure: one set for each cell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.compiled import kernel
from reynolds.film import balance
from reynolds.film.balance import ACROSS, ALONG, COUETTE, SHEAR, SWEPT
from reynolds.film.laws import LAMINAR_POWERS, STORED, FlowLaw, LocalFilm, factors_of, powers_of
from reynolds.film.mesh import Mesh
from reynolds.film.patch import Inflow
from reynolds.linear.lanes import pointer

_LAMINAR_POWERS = LAMINAR_POWERS.reshape(2, -1, 1, 1)


class Conditions(NamedTuple):
    """What a film is solved under, besides its coordinates."""

    viscosity: float  # Pa s
    inflows: Sequence[Inflow] = ()  # one for each supply
    growth: float = 0.0  # m, added to the whole film
    # From a temperature field: on the first four parts, and then on the viscosity that laws see.
    viscosity_factors: Floats | None = None

    @property
    def local_viscosity(self) -> Floats | float:
        factors = self.viscosity_factors
        return self.viscosity if factors is None else self.viscosity * factors[-1]


class Cells:
    """By the midpoint rule. `values` has each cell's share of the `links` on its edges."""

    def __init__(
        self, mesh: Mesh, laws: Sequence[FlowLaw], coordinates: Floats, conditions: Conditions
    ) -> None:
        self._mesh, self._laws = mesh, laws
        self.thickness, self.values = np.empty(mesh.shape), np.empty(mesh.metric.shape)
        film = coordinates, conditions.growth, conditions.viscosity
        _laminar(mesh.surface, mesh.metric, *film, self.thickness, self.values)
        if conditions.viscosity_factors is not None:
            self.values *= conditions.viscosity_factors[:SWEPT]
        self._depth = self.thickness
        if laws:
            sliding = abs(mesh.patch.speed) * mesh.radius
            self._local = LocalFilm(self.thickness, conditions.local_viscosity, 0.0, sliding)
            factors = factors_of(laws, self._local)
            self.values *= factors[:SWEPT]
            self._depth = self.thickness * factors[STORED]
        self.links = balance.links_of(self.values)

    def stored(self) -> Floats:
        """The lubricant around each node of a full film [m^3]."""
        return self._mesh.around_nodes(self._depth)

    def stored_by_coordinates(self) -> Floats:
        shapes = self._mesh.surface[1:]
        if self._laws:
            power = powers_of(self._laws, self._local, "thickness")[STORED]
            shapes = shapes * (power * self._depth / self.thickness)
        return self._mesh.around_nodes(shapes)

    def add_input_derivatives(
        self,
        pressure: Floats,
        fill: Floats,
        acts: Floats,
        by_viscosity: bool,
        net: Floats,
        work: Floats,
    ) -> None:
        """Add the inflow and the work of a unit of each coordinate, before the pressure responds;
        and in the last place, those of a unit of ln(viscosity). `work` may be empty."""
        powers = _LAMINAR_POWERS
        if self._laws:
            by_film = powers_of(self._laws, self._local, "thickness")
            powers = np.array(
                [
                    by_film,
                    powers_of(self._laws, self._local, "viscosity") if by_viscosity else by_film,
                ]
            )
        cells = self._mesh.surface, self.thickness, self.values, powers
        scratch = np.empty((2, *self.values.shape))
        _disturb(*cells, pressure, fill, acts, by_viscosity, scratch, net, work)


@kernel
def _laminar(
    surface: Floats,
    metric: Floats,
    coordinates: Floats,
    growth: float,
    viscosity: float,
    thickness: Floats,
    values: Floats,
) -> None:
    size, h, fluidity = thickness.size, pointer(thickness, 0), 1 / viscosity
    for k in range(size):
        h[k] = pointer(surface, 0)[k] + growth
    for index in range(len(coordinates)):
        q, shape = coordinates[index], pointer(surface, (index + 1) * size)
        for k in range(size):
            h[k] += q * shape[k]
    for part in range(len(values)):
        scale, value = pointer(metric, part * size), pointer(values, part * size)
        if part == ALONG or part == ACROSS:  # noqa: SIM109 (a tuple is slower to compile)
            for k in range(size):
                value[k] = scale[k] * (h[k] * h[k] * h[k] * fluidity)
        elif part == COUETTE:
            for k in range(size):
                value[k] = scale[k] * h[k]
        else:
            for k in range(size):
                value[k] = scale[k] * viscosity / h[k]


@kernel
def _disturb(
    surface: Floats,
    thickness: Floats,
    values: Floats,
    powers: Floats,
    pressure: Floats,
    fill: Floats,
    acts: Floats,
    by_viscosity: bool,
    scratch: Floats,
    net: Floats,
    work: Floats,
) -> None:
    size, columns, shapes = thickness.size, thickness.shape[1], len(surface) - 1
    h, p, filled = pointer(thickness, 0), pointer(pressure, 0), pointer(fill, 0)
    change, links = pointer(scratch, 0), pointer(scratch, values.size)
    parts, each = SWEPT if len(work) else SHEAR, powers.shape[2] * powers.shape[3]
    for index in range(shapes + by_viscosity):
        by_film, rate = index < shapes, links  # d ln(h), or d ln(mu)
        if by_film:
            shape = pointer(surface, (index + 1) * size)
            for k in range(size):
                rate[k] = shape[k] / h[k]
        else:
            for k in range(size):
                rate[k] = 1.0
        for part in range(parts):
            power = pointer(powers, (part if by_film else part + powers.shape[1]) * each)
            value, changed = pointer(values, part * size), pointer(change, part * size)
            uniform = power[0] if each == 1 else 1.0
            for k in range(size):
                changed[k] = uniform * rate[k] * value[k]
            for k in range(0 if each == 1 else size):
                changed[k] *= power[k]
        balance.assemble(change, links, parts, size, columns)
        place = index if by_film else len(net) - 1
        balance.add_inflow(links, p, filled, pointer(net, place * size), size, columns)
        if len(work):
            shear, swept = pointer(links, SHEAR * size), pointer(links, COUETTE * size)
            work[place] += balance.power(
                shear, swept, p, filled, pointer(acts, 0), change, size, columns
            )
