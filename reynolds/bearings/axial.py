"""Sliders and thrust bearings: the load closes one gap."""

import dataclasses
import math
from collections.abc import Iterator
from typing import Annotated, ClassVar, NamedTuple, Self

import numpy as np

from reynolds.arrays import Floats
from reynolds.bearings.base import AxisNames, Bearing, groove_supplies, without_suction
from reynolds.bearings.grooved import overlapping
from reynolds.geometry.flat import FlatPad, Wedge
from reynolds.geometry.geometry import Geometry, Land, OperatingConditions
from reynolds.geometry.grooves import Groove
from reynolds.geometry.outline import Lines, Outline
from reynolds.geometry.supplies import Supply
from reynolds.geometry.survey import Extent, depth_of
from reynolds.schema.values import Arc, Count, Inertia, Measure, Size
from reynolds.units import kinds

Height = Annotated[float, Measure(kinds.FILM, 0, 0.02)]
Share = Annotated[float, Measure(kinds.NUMBER, 0.01, 1)]
_LIKELY_FILM = 3e-4  # of a pad's size, where no taper sets the scale


class FlatBearing(Bearing):
    """Base of the bearings whose one coordinate is a gap."""

    _position_keys = ("minimum_film",)

    def _assemble(
        self, setting: OperatingConditions, pad: FlatPad, area: float, supplies: tuple[Supply, ...]
    ) -> Geometry:
        lines = pad.outline
        size = min(lines.scale * lines.along.high, lines.across.high - lines.across.low)
        film = pad.wedge.height or _LIKELY_FILM * size
        rest = np.array([film, 0.0][: len(pad.link)])
        geometry = Geometry(
            pads=(pad,),
            rest=rest,
            direction=np.array([-1.0]),
            clearance=film,
            area=area,
            speed=setting.speed,
            radius=lines.scale if pad.polar else None,
            supplies=supplies,
            hydrostatic=self._hydrostatic,
        )
        return self._shaped(geometry, rest)


class WedgeBearing(FlatBearing):
    """Base of the pads that converge: by a taper and then a land, or by a step.

    The heights are the inlet film less the outlet film, and the fractions are of the pad's length.
    """

    taper_height: Height = 0.0
    taper_fraction: Share = 1.0
    step_height: Height = 0.0
    step_fraction: Annotated[float, Measure(kinds.NUMBER, 0.01, 0.99)] = 0.72

    _other_keys: ClassVar[tuple[str, ...]] = ("supply_flow",)
    _bathed = True

    def _wedge(self, lines: Outline) -> Wedge:
        stepped = bool(self.step_height)
        end = lines.along.add(
            lines.along.high * (self.step_fraction if stepped else self.taper_fraction)
        )
        if stepped:
            lines.grade_step(end)
        return Wedge(self.step_height or self.taper_height, end, stepped)

    def _has_lift(self) -> bool:
        return bool(self.taper_height or self.step_height or self.shape)

    def _mistakes(self) -> Iterator[str]:
        if self.taper_height and self.step_height:
            yield "step_height: a pad has a taper or a step, not both; remove one, or use a shape"
        if not self._has_lift():
            yield (
                "taper_height: is missing, and a parallel film carries nothing; "
                "add it, or step_height"
            )


class SliderBearing(WedgeBearing):
    """A rectangular pad over a runner that moves from its inlet to its outlet at positive speed."""

    type: str = "slider"
    length: Size
    width: Size

    _speed_key = "sliding_speed"
    _carry_over = 0.0
    _axis_names = AxisNames("Distance from the inlet", kinds.LENGTH, "Lateral position")

    @property
    def _extent(self) -> Extent:
        return Extent((0.0, self.length), (-self.width / 2, self.width / 2), None)

    def _geometry(self, setting: OperatingConditions) -> Geometry:
        supplies = groove_supplies(setting)
        lines = Outline(Lines(*self._extent.along), Lines(*self._extent.across), 1.0, setting)
        lines.open_edges(leading=0 if supplies else None, trailing=None)
        pad = FlatPad(lines, self._wedge(lines))
        return self._assemble(setting, pad, self.length * self.width, supplies)


class ThrustPivot(NamedTuple):
    """The pads of a thrust bearing all carry load, so none unloads."""

    lever: float
    likely: float  # the tilt over the gap, for a start
    depth: float = 0.0  # what the pad's own shape adds to the gap at the pivot
    slope: float = 0.0  # and to the tilt
    tilt: int = 1
    force: int = 0

    def must_unload(self, q: Floats) -> bool:
        return False

    def slack(self, q: Floats) -> None:
        return None

    def starved(self, fill: float) -> Self:
        return self

    def relaxed(self, clearance: float) -> Self:
        return self

    def set_initial_tilt(self, q: Floats, always: bool) -> None:
        film = q[0] + self.depth
        if always or (q[1] + self.slope) / self.likely < 0.01 * film:
            q[1] = self.likely * film - self.slope


class ThrustBearing(WedgeBearing):
    """Equal sector pads under a collar. With an `offset` each tilts on the radial line at that
    share of its arc; `pad_inertia` is about that line."""

    type: str = "thrust"
    inner_diameter: Size
    outer_diameter: Size
    pads: Annotated[int, Count(1, 100)]
    pad_arc: Arc
    offset: Annotated[float, Measure(kinds.NUMBER, 0.2, 0.8)] | None = None
    pad_inertia: Inertia = 0.0

    _carry_over = 0.8
    _axis_names = AxisNames("Angle from the inlet", kinds.ANGLE, "Radius")

    @property
    def _extent(self) -> Extent:
        return Extent((0.0, self.pad_arc), (self.inner_diameter / 2, self.outer_diameter / 2), None)

    def _geometry(self, setting: OperatingConditions) -> Geometry:
        (inner, outer), supplies = self._extent.across, groove_supplies(setting)
        mean, source = (inner + outer) / 2, 0 if supplies else None
        lines = Outline(Lines(0.0, self.pad_arc), Lines(inner, outer), mean, setting)
        lines.open_edges(leading=source, trailing=source)
        pivot = self.offset and self.offset * self.pad_arc
        pad = FlatPad(lines, self._wedge(lines), polar=True, pivot=pivot, copies=self.pads)
        area = self.pads * self.pad_arc * mean * (outer - inner)
        geometry = dataclasses.replace(
            self._assemble(setting, pad, area, supplies),
            grooves=tuple(self._between_the_pads(setting.speed)),
            lands=(Land(0, 0.0, self.pad_arc),),
        )
        if pivot is None:
            return geometry
        sense = math.copysign(1.0, setting.speed)
        likely = sense * 0.5 * mean / outer / self.pad_arc
        return dataclasses.replace(
            geometry,
            pivots=(ThrustPivot(sense * mean, likely, *self._relief_as_a_plane(pad.wedge, pivot)),),
            masses={1: self.pads * self.pad_inertia / mean**2},
        )

    def _between_the_pads(self, speed: float) -> Iterator[Groove]:
        """As two rings, at Gauss's points."""
        (inner, outer), gap = self._extent.across, math.tau / self.pads - self.pad_arc
        for side in (-1, 1) if gap > 0 and speed else ():
            radius = (inner + outer + side * (outer - inner) / math.sqrt(3)) / 2
            yield Groove(
                gap * radius, self.pads * gap * radius * (outer - inner) / 2, abs(speed) * radius
            )

    def _relief_as_a_plane(self, wedge: Wedge, pivot: float) -> tuple[float, float]:
        """What a whole taper and a shape add to the gap and the tilt, by least squares over the
        pad."""
        extent = self._extent
        if self.shape is None and not self._is_all_taper:
            return 0.0, 0.0
        angle, radius = np.meshgrid(*(np.linspace(*span, 43)[1:-1] for span in extent[:2]))
        lever = -np.sin(angle - pivot) * radius / np.mean(extent.across)
        terms = np.transpose([np.ones(lever.size), lever.ravel()])
        depth = wedge.at(angle) * self._is_all_taper
        if self.shape:
            depth = depth + depth_of(self.shape, extent)(angle, radius)
        gap, tilt = np.linalg.lstsq(terms, depth.ravel())[0].tolist()
        return gap, tilt

    @property
    def _is_all_taper(self) -> bool:
        """Such a pad is as good as flat, once it can tilt."""
        return bool(self.taper_height) and self.taper_fraction == 1

    def _has_lift(self) -> bool:
        return self.offset is not None or super()._has_lift()

    def _mistakes(self) -> Iterator[str]:
        yield from super()._mistakes()
        yield from overlapping(self.pads, self.pad_arc)
        if self.inner_diameter >= self.outer_diameter:
            yield "inner_diameter: is not below outer_diameter; are they swapped?"
        if self.offset and self.pad_arc > math.pi / 2 + 1e-9:
            yield "pad_arc: a pad that tilts can span 90 deg at most; use more pads"

    def _mistakes_in(self, setting: OperatingConditions) -> Iterator[str]:
        if self.offset is None:
            return
        yield from without_suction(setting)
        past_middle = (self.offset - 0.5) * math.copysign(1.0, setting.speed)
        if past_middle < 0.01 and not super()._has_lift():
            yield (
                "bearing.offset: a rigid, flat pad carries load only if its pivot is past its "
                "middle in the direction of motion; use about 0.6 (0.4 for reverse rotation)"
            )
