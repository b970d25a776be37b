"""The temperatures of one patch of film, and of the solid behind it."""

from typing import NamedTuple

import numpy as np

from reynolds.arrays import Floats
from reynolds.film.mesh import Mesh
from reynolds.film.state import FilmState
from reynolds.thermal import energy
from reynolds.thermal.adiabatic import AdiabaticEquation
from reynolds.thermal.solid import Body, Solid
from reynolds.thermal.streams import streams_of


class Exchange(NamedTuple):
    """What one sweep of a pad gave and took. Heat is in m^3 K/s, as in `energy`."""

    grooves: Floats  # for each groove: the oil that it gave, the oil that came back, and its heat
    advected_out: float  # the heat that left with the oil elsewhere, on balance
    to_wall: Floats  # at each node
    to_runner: float


class PadHeat:
    """What stays the same while the film changes."""

    def __init__(self, mesh: Mesh, faces: Floats, body: Body | None, grooves: int) -> None:
        self.mesh, self.thicknesses = mesh, np.diff(faces)
        self.shape = (*mesh.shape, len(faces) - 1)
        self.land = mesh.land.astype(float)
        self.areas, self.wetted = mesh.around_nodes(mesh.ones), mesh.around_nodes(self.land)
        self.solid = Solid(mesh, body, 2 * len(faces)) if body else None
        self.spacing = np.diff([0.0, *(faces[1:] + faces[:-1]) / 2, 1.0])
        # One more than there are grooves: the last stands for make-up oil, wherever no feed is.
        names = np.array([feed.groove for feed in mesh.patch.feeds] + [grooves] * 2)
        self.groove, self.grooves = names[mesh.owner], grooves + 1


class PadFlow:
    """The energy equation on one solved film.

    `viscosity_slope` is -d ln(mu) / dT [1/K], and `warming` [m^3 K/J] scales the film's heat.
    """

    def __init__(
        self,
        pad: PadHeat,
        film: FilmState,
        shares: Floats,
        viscosity_slope: float,
        warming: float,
        diffusivity: float,
    ) -> None:
        self.mesh, self.areas, self.shape, self._spacing = (
            pad.mesh,
            pad.areas,
            pad.shape,
            pad.spacing,
        )
        self._groove, self._grooves = pad.groove, pad.grooves
        streams = streams_of(film, shares)
        heat = streams.heat * warming
        self._streams, self._source_slope = (
            streams._replace(heat=heat),
            np.abs(heat) * viscosity_slope,
        )
        inverse_film = pad.land / np.maximum(np.abs(film.depth), 1e-12)
        self.conduction = (
            diffusivity * self.mesh.around_nodes(inverse_film) * np.clip(film.fill, 0.02, 1)
        )
        self.made, self._pressure = float(heat.sum()), film.pressure
        self.side_flow = film.integrals.item(film.places.side_flow)
        self._adiabatic = (
            None if pad.solid else AdiabaticEquation(film, streams, self._source_slope)
        )

    def response(self) -> tuple[float, float]:
        """Roughly how the film answers a warmer wall, as `Solid.surface` has it, over rho cp."""
        area, squares = self.areas.sum(), self.conduction**2 / self.areas
        flow = np.abs(self._streams.along.sum(axis=(1, 2))) @ self.mesh.steps / area
        return float(2 * self.conduction.sum() / area), float(2 * flow * squares.sum() / area)

    def runner_response(self) -> float:
        """Roughly how much less the runner takes for each kelvin that it warms, over rho cp: by
        conduction across the film, and into the thin layer of fresh oil that it drags along."""
        conduction = self.conduction.sum()
        flow = np.abs(self._streams.along.sum(axis=(1, 2))).mean()
        return float(3 * conduction + 1.6 * np.sqrt(conduction * flow))

    def throttled(self, pump: float) -> Floats:
        """For each groove, the power [W] that oil from a `pump` [Pa] loses on its way there."""
        power = (self._pressure - pump) * self._streams.leaving.sum(axis=2)
        return np.maximum(np.bincount(self._groove.ravel(), power.ravel(), self._grooves)[:-1], 0.0)

    def sweep(
        self, rise: Floats, about: Floats, oils: Floats, wall: Floats, runner: float
    ) -> Exchange:
        """Bring `rise` up to date in place. The heat was found at the temperatures `about`.

        `oils` has the rise in each groove, and then that of the make-up oil.
        """
        mesh, (along, across, upward, leaving, heat, _) = self.mesh, self._streams
        entering = oils[self._groove]
        if self._adiabatic:
            self._adiabatic.improve(
                rise[:, :, 0], (heat + self._source_slope * about)[:, :, 0], entering
            )
        else:
            widths, middle = np.diff(mesh.grid.across), 0 if mesh.grid.half else self.shape[1] // 2
            heat = heat + self._source_slope * (about - rise)
            energy.sweep(
                along, across, upward, leaving, heat, self._source_slope,
                mesh.steps, widths, middle, self.conduction, self._spacing,
                entering, wall, runner, rise,
            )  # fmt: skip
        return self.exchange(rise, oils, wall, runner)

    def exchange(self, rise: Floats, oils: Floats, wall: Floats, runner: float) -> Exchange:
        leaving = self._streams.leaving
        out = np.maximum(leaving, 0.0)
        sums = np.array([
            np.bincount(self._groove.ravel(), amount.sum(axis=2).ravel(), self._grooves)
            for amount in (out - leaving, out, out * rise)
        ], dtype=float)  # fmt: skip
        to_wall = self.conduction / self._spacing[0] * (rise[:, :, 0] - wall)
        to_runner = np.vdot(self.conduction, rise[:, :, -1] - runner) / self._spacing[-1]
        return Exchange(
            sums[:, :-1], float(sums[2, -1] - oils[-1] * sums[0, -1]), to_wall, float(to_runner)
        )
