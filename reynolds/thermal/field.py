"""The heat models with a temperature at every node: `adiabatic`, and `conjugate`.

The first has one layer and no conduction. Either is a fixed-point problem: from
temperatures to `viscosities`, through the film's equilibrium, to temperatures (`improved`).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.film import transfer
from reynolds.film.mesh import Mesh
from reynolds.film.state import FilmState
from reynolds.lubricants.laws import Law
from reynolds.thermal import layers
from reynolds.thermal.expansion import Expansion, ThermalDistortion
from reynolds.thermal.lumped import HOTTEST_RISE, Isothermal
from reynolds.thermal.pad import Exchange, PadFlow, PadHeat
from reynolds.thermal.solid import Body

_SWEEPS = 3  # of the temperatures, for each solve of the film


@dataclass(frozen=True)
class FieldModel:
    """Temperatures are rises over the supply's, which is that of all fresh oil.

    A groove mixes the share `carry_over` of the oil that comes back to it with as much make-up oil
    as the next film needs. That is fresh, as far as `supply_flow` goes; the rest comes back from
    the drain. What is supplied beyond the need only cools the drain.
    """

    law: Law
    supply_temperature: float
    heat_capacity: float  # rho cp
    heat_to_oil: float
    carry_over: float
    supply_flow: float | None
    pump_pressure: float  # ahead of restrictors, which warm the oil; zero without them
    conductivity: float = 0.0  # of the oil
    body: Body | None = None
    ambient_rise: float | None = 0.0  # None: the pads stand in the oil that leaves
    runner_rise: float | None = None  # None: whatever makes the runner take no heat on balance
    expansion: Expansion | None = None


class Temperatures(NamedTuple):
    """Views into one flat vector of unknowns."""

    films: list[Floats]
    walls: list[Floats]
    grooves: Floats
    make_up: Floats  # one value, like the next two
    runner: Floats
    ambient: Floats
    bodies: Floats  # for each pad, the two means of `Solid.surface`


class Viscosities(NamedTuple):
    frozen: Isothermal  # the heat model that holds them while the film finds its equilibrium
    shares: list[Floats]  # for each pad, those of `layers.profiles`
    slopes: list[float]  # and -d ln(mu) / dT [1/K]


class HeatBudget(NamedTuple):
    """Where the heat went, in W, and the oil that left for good, in m^3/s."""

    made: float
    oil: float
    wall: float
    runner: float
    leaving: float


class TemperatureField:
    """A field model on one mesh for each pad."""

    def __init__(self, model: FieldModel, meshes: Sequence[Mesh], layer_count: int) -> None:
        self.model = model
        self.faces = layers.faces(layer_count if model.body else 1)
        self._grooves = 1 + max(feed.groove for mesh in meshes for feed in mesh.patch.feeds)
        self.pads = [PadHeat(mesh, self.faces, model.body, self._grooves) for mesh in meshes]
        shapes = [pad.shape for pad in self.pads] + [pad.shape[:2] for pad in self.pads]
        self._shapes = [*shapes, (self._grooves,), (), (), (), (len(meshes), 2)]
        self._ends = np.cumsum([math.prod(shape) for shape in self._shapes])

    def parts(self, x: Floats) -> Temperatures:
        pieces = zip(np.split(x, self._ends[:-1]), self._shapes, strict=True)
        arrays, pads = [piece.reshape(shape) for piece, shape in pieces], len(self.pads)
        return Temperatures(arrays[:pads], arrays[pads : 2 * pads], *arrays[2 * pads :])

    def even(self, rise: float) -> Floats:
        x = np.full(self._ends[-1], rise)
        self.parts(x).make_up[...] = 0.0
        if self.model.runner_rise is not None:
            self.parts(x).runner[...] = self.model.runner_rise
        if self.model.ambient_rise is not None:
            self.parts(x).ambient[...] = self.model.ambient_rise
        return x

    def carried_from(self, other: "TemperatureField", old: Floats) -> Floats:
        """The temperatures of a coarser field, on this one."""
        x = np.empty(self._ends[-1])
        new, known = self.parts(x), other.parts(old)
        for lumps, before_lumps in zip(new[2:], known[2:], strict=True):
            lumps[...] = before_lumps
        fine, coarse = ((faces[1:] + faces[:-1]) / 2 for faces in (self.faces, other.faces))
        blend = np.array([np.interp(fine, coarse, unit) for unit in np.eye(len(coarse))])
        for k, (pad, before) in enumerate(zip(self.pads, other.pads, strict=True)):
            sheets = [*np.moveaxis(known.films[k], 2, 0), known.walls[k]]
            *film, new.walls[k][:] = (
                transfer.node_field(s.copy(), before.mesh, pad.mesh) for s in sheets
            )
            new.films[k][:] = np.stack(film, axis=2) @ blend
        return x

    def viscosities(self, x: Floats) -> Viscosities:
        model, factors, shares, slopes = self.model, [], [], []
        reference = model.law(model.supply_temperature)
        coldest = min(model.ambient_rise or 0.0, model.runner_rise or 0.0, 0.0) - 5
        for rise in self.parts(x).films:
            temperature = model.supply_temperature + np.clip(rise, coldest, HOTTEST_RISE)
            profile = layers.profiles(reference / model.law(temperature), self.faces)
            factors.append(profile[0])
            shares.append(profile[1])
            slopes.append(-model.law.log_slope(float(temperature.mean())))
        frozen = Isothermal(model.law, model.supply_temperature, factors=tuple(factors))
        return Viscosities(frozen, shares, slopes)

    def flows(self, films: Sequence[FilmState], viscosities: Viscosities) -> list[PadFlow]:
        """How the films that were solved with these viscosities carry oil, and make heat."""
        model = self.model
        scales = model.heat_to_oil / model.heat_capacity, model.conductivity / model.heat_capacity
        parts = zip(self.pads, films, viscosities.shares, viscosities.slopes, strict=True)
        return [PadFlow(*each, *scales) for each in parts]

    def distortion(self, x: Floats) -> ThermalDistortion | None:
        if (expansion := self.model.expansion) is None:
            return None
        parts = self.parts(x)
        return expansion.distortion(parts.runner.item(), parts.ambient.item(), parts.bodies)

    def improved(
        self, x: Floats, pads: Sequence[PadFlow], under_relaxation: float
    ) -> tuple[Floats, HeatBudget]:
        """Better temperatures, from the `flows` at x. The solids take the film to answer a warmer
        wall `under_relaxation` times as strongly as it does; more is slower, but steadier."""
        model, better = self.model, x.copy()
        about, parts = self.parts(x), self.parts(better)
        warming = model.heat_to_oil / model.heat_capacity
        throttled = np.zeros(self._grooves)
        if model.pump_pressure:
            throttled += warming * sum(pad.throttled(model.pump_pressure) for pad in pads)
        for _ in range(_SWEEPS):
            entering, runner = np.append(parts.grooves, parts.make_up), parts.runner.item()
            swaps = [
                pad.sweep(parts.films[k], about.films[k], entering, parts.walls[k], runner)
                for k, pad in enumerate(pads)
            ]
            given, returned, heat = np.sum([swap.grooves for swap in swaps], axis=0)
            kept = model.carry_over * returned
            mixed = np.maximum(given, kept)
            brought = model.carry_over * heat + throttled + (mixed - kept) * parts.make_up
            parts.grooves[:] = brought / np.maximum(mixed, 1e-300)
            if model.body:
                self._warm_the_solids(parts, pads, swaps, under_relaxation)

        side_flow = sum(pad.side_flow for pad in pads)
        drained = side_flow + float((returned - kept + mixed - given).sum())
        flows = (
            sum(pad.made for pad in pads) + throttled.sum(),
            sum(swap.advected_out for swap in swaps)
            + (heat + throttled - given * parts.grooves).sum(),
            sum(swap.to_wall.sum() for swap in swaps),
            sum(swap.to_runner for swap in swaps),
        )
        made, oil, wall, runner = (model.heat_capacity * float(flow) for flow in flows)
        budget = HeatBudget(made, oil, wall, runner, model.supply_flow or drained)
        self._warm_the_drain(parts, budget, drained)
        return better, budget

    def _warm_the_drain(self, parts: Temperatures, budget: HeatBudget, drained: float) -> None:
        model = self.model
        bathed = model.ambient_rise is None
        heat = budget.made - budget.wall * (not bathed)
        heat -= 0.0 if model.runner_rise is None else budget.runner
        rise = heat / max(model.heat_capacity * budget.leaving, 1e-300)
        if drained > budget.leaving:
            parts.make_up[...] = rise * (1 - budget.leaving / drained)
        else:
            parts.make_up[...] = 0.0
        if bathed:
            parts.ambient[...] = rise

    def _warm_the_solids(
        self,
        parts: Temperatures,
        pads: Sequence[PadFlow],
        swaps: list[Exchange],
        under_relaxation: float,
    ) -> None:
        """Each solid is told how much less the film would give it if it were warmer. Without that,
        a bush that the air barely cools would swing from hot to cold."""
        model, ambient = self.model, parts.ambient.item()
        for k, (pad, swap) in enumerate(zip(pads, swaps, strict=True)):
            solid = self.pads[k].solid
            assert solid is not None
            still, swept = pad.response()
            surface, means = solid.surface(
                model.heat_capacity * swap.to_wall,
                parts.walls[k] - ambient,
                model.heat_capacity * under_relaxation * still,
                (model.heat_capacity * under_relaxation) ** 3 * swept,
            )
            parts.walls[k][:], parts.bodies[k] = surface + ambient, means + ambient
        if model.runner_rise is None:
            response = under_relaxation * sum(pad.runner_response() for pad in pads)
            parts.runner[...] += sum(swap.to_runner for swap in swaps) / response
