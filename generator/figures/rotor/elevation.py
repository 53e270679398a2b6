"""A rotor seen from the side: the parts that all its figures share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot
from generator.figures.rotor.bodies import paint_bodies
from generator.figures.rotor.dimensions import Margins, Span
from generator.figures.rotor.measures import Measure
from generator.figures.rotor.scene import Scene
from generator.figures.sketch import Sketch
from generator.figures.system.bodies import inline
from generator.mechanics.rotor.bodies import Bearing, Point
from generator.mechanics.rotor.frame import ACROSS, ALONG

# In millimetres on paper.
_BEARING = 3.0 + 1.9j  # half a bearing's width across the shaft, and half its length along it
_BORE = 0.85
_STUB = 4.0  # how far the shaft runs on past its last body or bearing
_NAME = 4.5  # room beside a bearing for its name
_MARGIN = 14.0


class Elevation:
    """Paint the rotor first, then whatever else needs room, then the dimensions and last the axes."""

    def __init__(self, sketch: Sketch, scene: Scene) -> None:
        self.sketch, self.scene = sketch, scene
        self.margins = Margins(sketch, scene.edges, scene.along)
        self._seats: dict[Bearing, complex] = {}
        self._ends = (0.0, 0.0)

    @classmethod
    def fit(
        cls, paint: Callable[[Elevation], None], scene: Scene, room: tuple[float, float], *more: complex
    ) -> Drawing:
        return Sketch.fit(lambda sketch: paint(cls(sketch, scene)), [*scene.extent, *more], room, _MARGIN)

    def paint_rotor(self, bearings: bool = True) -> None:
        """Without `bearings` it is a free body, with a point in place of each."""
        sketch, scene = self.sketch, self.scene
        self._seats = {bearing: self._seat(at) if bearings else at for bearing, at in scene.bearings.items()}
        levels = [dot(point, scene.along) for point in (*scene.points, *self._seats.values())]
        stub = sketch.mm(_STUB if bearings else 0.0)
        low, high = min(levels) - stub, max(levels) + stub
        first = next(iter(self._seats.values()), None)
        has_cup = bearings and first is not None and dot(first, scene.along) == min(levels)
        if has_cup:
            low = min(levels) - sketch.mm(0.2)
        self._ends = (low, high)
        paint_bodies(sketch, scene, self.margins, low * scene.along, high * scene.along)
        for seat in self._seats.values():
            if bearings:
                self._paint_bearing(seat, thrust=seat is first, cup=has_cup)
            else:
                sketch.pin(seat)
        for bearing, seat in self._seats.items() if bearings else ():
            away = scene.along * (-1 if dot(seat, scene.along) < (low + high) / 2 else 1)
            side = scene.across * (1 if scene.along == 1 else -1)
            sketch.label(bearing.name, seat + sketch.mm(_BEARING.real) * side, side + 0.01 * away, 0.8)
            corner = _BEARING.real * side + _BEARING.imag * scene.along
            self.margins.reserve(seat, corner + _NAME * side, -corner)

    def span(self, measure: Measure, label: str = "") -> Span:
        direction = self.scene.along if measure.along else self.scene.across
        return Span(
            direction, label or measure.label, self._anchors(measure.starts), self._anchors(measure.ends)
        )

    def paint_axes(self, drive: Any = None) -> None:
        """The axes through the origin, and round the shaft the arrow of a speed or a torque."""
        sketch, scene, mm = self.sketch, self.scene, self.sketch.mm
        letters, along, across = scene.rotor.frame.letters, scene.along, scene.across
        low, high = self._ends
        start = min(-self.margins.reach(-along, 0.5), low - mm(3))
        sketch.line(start * along, high * along, pen="chain")
        end = max(self.margins.reach(along, 5.0) + mm(1), high)
        if drive is not None:
            sketch.spin((end + mm(2.2)) * along, along, inline(drive), 4.0)
            end += mm(4)
        sketch.arrow(high * along, (end + mm(5)) * along, letters[ALONG], "thin")
        tip = max(self.margins.reach(across, 2.5) + mm(6), mm(12))
        sketch.arrow(0, tip * across, letters[ACROSS], "thin")

    def _anchors(self, points: Iterable[Point]) -> list[complex]:
        """Where an extension line may start: on the drawing, if the level has such a point."""
        scene, mm = self.scene, self.sketch.mm
        places = [scene.at(point) for point in points]
        drawn = [*scene.points, *(drum.centre for drum in scene.drums.values())]
        real = [at for at in places if any(abs(at - point) < mm(0.01) for point in drawn)] or places
        for bearing, at in scene.bearings.items():
            if at in places:
                beside = (
                    mm(_BEARING.real) * scene.across * (abs(self._seats[bearing] - at) < mm(_BEARING.imag))
                )
                real += [at + beside, at - beside]
        return real

    def _seat(self, at: complex) -> complex:
        """A bearing at the very end of the bodies moves just clear of them."""
        scene, mm = self.scene, self.sketch.mm
        place, clear = dot(at, scene.along), mm(_BEARING.imag + 0.7)
        levels = [dot(point, scene.along) for point in scene.points if abs(dot(point, scene.across)) < mm(4)]
        if levels and place >= max(levels) - mm(0.1):
            return max(place, max(levels) + clear) * scene.along
        if levels and place <= min(levels) + mm(0.1):
            return min(place, min(levels) - clear) * scene.along
        return at

    def _paint_bearing(self, seat: complex, thrust: bool, cup: bool) -> None:
        sketch, scene = self.sketch, self.scene
        wide, long = _BEARING.real, _BEARING.imag

        def at(across: float, along: float) -> complex:
            return seat + sketch.mm(1) * (across * scene.across + along * scene.along)

        floor = -_BORE if thrust and cup else -long
        for side in (-1, 1):
            block = [
                at(side * _BORE, -long),
                at(side * wide, -long),
                at(side * wide, long),
                at(side * _BORE, long),
            ]
            sketch.polygon(block, "white", None)
            sketch.ground(at(side * _BORE, floor), at(side * _BORE, long), side * scene.across)
        if thrust and cup:
            sketch.ground(at(-_BORE - 1.3, floor), at(_BORE + 1.3, floor), -scene.along)
            self.margins.reserve(at(0, floor - 1.3), -wide * scene.across, wide * scene.across + scene.along)
        elif thrust:
            for end in (-long - 0.6, long + 0.6):
                sketch.rod(at(-1.7, end), at(1.7, end))
