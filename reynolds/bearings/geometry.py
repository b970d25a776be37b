"""What every bearing comes down to: a few pads of film, and a few coordinates that move them."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from reynolds.arrays import Floats
from reynolds.bearings.supplies import Supply
from reynolds.film.patch import Patch


class Setting(NamedTuple):
    """How a bearing is run, as far as its geometry depends on that."""

    speed: float
    load_direction: float
    tilt: tuple[float, float]
    supply_pressure: float
    supply_flow: float | None
    needs_feed: bool  # the model must know where oil enters
    ruptures: bool  # the model has to find the edge of a ruptured zone
    may_starve: bool  # the model can describe a film that is short of oil


class Gap(NamedTuple):
    """The thinnest film of a pad, where it is, and how far along it takes to double."""

    film: float
    along: float
    across: float
    width: float


class Pad(Protocol):
    """One patch of film, as a function of its own few coordinates."""

    @property
    def link(self) -> Floats:
        """The pad's coordinates are link @ the bearing's."""

    @property
    def linear(self) -> bool:
        """False if a patch's surface holds only near the coordinates that it was made for."""

    def patch(self, local: Floats) -> Patch: ...

    def gap(self, local: Floats) -> Gap: ...


class Journal(NamedTuple):
    """The main sizes of a journal bearing [m], by the names that the closed forms take."""

    diameter: float
    length: float
    radial_clearance: float


class Placement(NamedTuple):
    """A pad's coordinates at one position of the bearing."""

    local: Floats
    link: Floats  # turns the bearing's velocities into the pad's, and transposed, forces back
    turn_rate: Floats | None = None  # d turn / d q, if the pad's frame turns with the journal

    def gathered(self, rows: Floats) -> Floats:
        """Rows of the pad's totals, with its forces as those on the bearing's coordinates."""
        count = len(self.link)
        return np.concatenate((self.link.T @ rows[:count], rows[count:]))

    def spread(self, slopes: Floats, forces: Floats) -> Floats:
        """Slopes by the pad's coordinates, as slopes by the bearing's. Its `forces` turn with it."""
        count = len(self.link)
        by_place = slopes[:, :count] @ self.link
        if self.turn_rate is not None:
            size = len(self.turn_rate)
            by_turn = slopes[:, :count] @ _quarter_turn(-self.local)
            by_turn[:size] += _quarter_turn(forces[:size])
            by_place += by_turn[:, None] * self.turn_rate
        return np.concatenate((by_place, slopes[:, count:]), axis=1)


class Pose(NamedTuple):
    """The bearing at one position."""

    q: Floats
    placements: list[Placement]
    gaps: list[Gap]
    gap: Gap  # the thinnest of them


@dataclass(frozen=True)
class Geometry:
    """Pads and coordinates q, which start with those of the moving part: (x, y), or one gap.

    All but the journal's tilts, which are held as given, are lengths.
    """

    pads: tuple[Pad, ...]
    rest: Floats  # q with the moving part centred
    direction: Floats  # the unit load, in the moving part's coordinates
    clearance: float  # the scale of the film
    area: float  # what the load is divided by for the mean pressure
    speed: float
    journal: Journal | None = None
    tilts: tuple[int, ...] = ()
    supplies: tuple[Supply, ...] = ()
    # A plain bore with no feed is the same all round, so its pad can keep its seam at the widest
    # gap. The pad's frame then turns with the journal; a pad that is not linear is told how far.
    turns: bool = False

    def pose(self, q: Floats) -> Pose:
        placements = self._place(q)
        gaps = [pad.gap(at.local) for pad, at in zip(self.pads, placements, strict=True)]
        return Pose(q, placements, gaps, min(gaps))

    def thinnest(self, q: Floats) -> float:
        return self.pose(q).gap.film

    def _place(self, q: Floats) -> list[Placement]:
        if not self.turns:
            return [Placement(pad.link @ q, pad.link) for pad in self.pads]
        (pad,) = self.pads
        turn, (x, y) = self.turn(q), q[:2].tolist()
        cos, sin = math.cos(turn), math.sin(turn)
        link = np.zeros(pad.link.shape)
        for k in range(0, len(q), 2):
            link[k, k] = link[k + 1, k + 1] = cos
            link[k, k + 1], link[k + 1, k] = sin, -sin
        local, rate = link @ q, np.zeros(len(q))
        if x or y:
            rate[0], rate[1] = -y / (x * x + y * y), x / (x * x + y * y)
        if not pad.linear:
            local[-1] = turn
        return [Placement(local, link, rate)]

    def turn(self, q: Floats) -> float:
        """The angle in the housing at which the pads' own angles start."""
        x, y = (q[0], q[1]) if q[0] or q[1] else self.direction
        return math.atan2(-y, -x) if self.turns else 0.0

    def patches(self, pose: Pose) -> list[Patch]:
        """The pads' patches, all with the grid across that the thinnest film needs."""
        patches = [pad.patch(at.local) for pad, at in zip(self.pads, pose.placements, strict=True)]
        across = patches[pose.gaps.index(pose.gap)].across
        return [patch._replace(across=across) for patch in patches]

    def start(self, position: Floats) -> Floats:
        """q with the moving part at `position`, and a first guess for the rest."""
        q = self.rest.copy()
        q[: len(position)] = position
        return q


def _quarter_turn(vector: Floats) -> Floats:
    """Of (x, y), and of any tilts after them. A last odd entry is the turn itself, seen backward."""
    x, y, *rest = vector.tolist()
    tilts = [-rest[1], rest[0]] if len(rest) > 1 else []
    return np.array([-y, x, *tilts, *[1.0] * (len(rest) % 2)])
