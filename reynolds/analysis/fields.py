"""The fields of a result."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from reynolds.analysis.system import State
from reynolds.arrays import Floats, Integers, Mask
from reynolds.film.film import Film


@dataclass(frozen=True, eq=False)
class Fields:
    """Values on the nodes of the finest grid, indexed [along, across]. They are not extrapolated.

    For a journal, `along` is the angle in the housing [rad], rising through at most one turn, and
    `across` is the distance from the mid-plane [m]. Separate pads follow each other along the
    first axis, and `pad` tells which each row belongs to. `feed` marks grooves and open edges.
    """

    along: Floats
    across: Floats
    pad: Integers
    feed: Mask
    pressure: Floats
    film_thickness: Floats
    fill_fraction: Floats | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            if (array := getattr(self, field.name)) is not None:
                array.flags.writeable = False

    def __reduce__(self) -> tuple[type, tuple[Floats | None, ...]]:
        return Fields, tuple(getattr(self, field.name) for field in fields(self))

    def __repr__(self) -> str:
        names = [field.name for field in fields(self)[4:] if getattr(self, field.name) is not None]
        return f"<Fields on {len(self.along)}x{len(self.across)} nodes: {', '.join(names)}>"


def fields_of(state: State) -> Fields:
    pads = [_on_nodes(film) for film in state.films]
    grid = state.films[0].mesh.grid
    along = [np.sort(film.mesh.grid.along) for film in state.films]
    turn = state.system.geometry.turn(state.q) % (2 * np.pi)
    return Fields(
        along=np.concatenate(along) + turn,
        across=np.concatenate((-grid.across[:0:-1], grid.across)) if grid.half else grid.across,
        pad=np.repeat(np.arange(len(along)), [len(lines) for lines in along]),
        **{name: _joined([pad[name] for pad in pads]) for name in pads[0]},
    )


def _joined(parts: list[Any]) -> Any:
    return np.concatenate(parts) if len(parts) > 1 else np.ascontiguousarray(parts[0])


def _on_nodes(film: Film) -> dict[str, Any]:
    mesh = film.mesh
    surface = mesh.patch.surface(mesh.grid.along[:, None], mesh.grid.across)
    found = {
        "feed": mesh.closed(mesh.owner) >= 0,
        "pressure": mesh.closed(film.pressure),
        "film_thickness": surface[0] + (film.coordinates[:, None, None] * surface[1:]).sum(axis=0),
    }
    if film.solution.fill_rate is not None:
        found["fill_fraction"] = np.clip(mesh.closed(film.fill), 0.0, 1.0)
    for name, field in found.items():
        field = field[::-1] if mesh.patch.speed < 0 else field
        found[name] = np.concatenate((field[:, :0:-1], field), axis=1) if mesh.grid.half else field
    return found
