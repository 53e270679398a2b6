"""Sets dimension lines round a figure as a draughtsman does: the short ones inside, and few crossings."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from generator.figures.geometry import bounds, crosses, dot
from generator.figures.lettering import extent
from generator.figures.rotor.outline import Edge
from generator.figures.sketch import Sketch

# All in millimetres on paper.
_OFF_BODY, _OFF_SYMBOL = 4.6, 1.6
_SHORT = 5.0  # a shorter dimension has its arrowheads outside
_SNAP = 7.0  # how far a dimension moves out to stand in line with its neighbour
_CROSSING = 14.0  # as bad as this much more extension line
_INSIDE = 12.0  # likewise, for a dimension that runs over the body
_NEAR = 0.2


class Span(NamedTuple):
    """A dimension in the direction 1 or 1j. An extension line may start at any point given for its end."""

    direction: complex
    label: str
    starts: Sequence[complex]
    ends: Sequence[complex]

    @property
    def length(self) -> float:
        return abs(dot(self.ends[0] - self.starts[0], self.direction))


class _Option(NamedTuple):
    cost: float
    side: complex
    level: float
    anchors: Edge
    feet: Edge
    box: Edge


class Margins:
    """What stands round the bodies so far. It keeps millimetres, but is told the model's units."""

    def __init__(self, sketch: Sketch, edges: Iterable[Edge], shaft: complex) -> None:
        self._sketch, self._shaft = sketch, shaft
        self._edges = [(start * sketch.scale, end * sketch.scale) for start, end in edges]
        self._boxes: list[Edge] = []
        self._placed: list[_Option] = []

    def reserve(self, at: complex, corner: complex, opposite: complex) -> None:
        """A box between two corners, which are millimetres from a point."""
        self._boxes.append((at * self._sketch.scale + corner, at * self._sketch.scale + opposite))

    def add_edge(self, start: complex, end: complex) -> None:
        self._edges.append((start * self._sketch.scale, end * self._sketch.scale))

    @property
    def levels_on_shaft(self) -> list[float]:
        """Where dimension lines end on the shaft's centre line."""
        feet = (foot / self._shaft for option in self._placed for foot in option.feet)
        return [foot.real / self._sketch.scale for foot in feet if abs(foot.imag) < _NEAR]

    def skyline(self, side: complex, width: float) -> float:
        """How far the bodies extend towards `side`, within `width` millimetres of the axis that way."""
        return _skyline(self._edges, side * 1j, side, -width, width) / self._sketch.scale

    def reach(self, side: complex, width: float, through: complex = 0) -> float:
        """Like `skyline`, but with all that stands round the bodies, and near a line through any point."""
        middle = dot(through, side * 1j) * self._sketch.scale
        furthest = _skyline(self._edges, side * 1j, side, middle - width, middle + width)
        for box in self._boxes:
            low, high = sorted(dot(corner, side * 1j) for corner in box)
            if low < middle + width and high > middle - width:
                furthest = max(furthest, *(dot(corner, side) for corner in box))
        return max(furthest, 0.0) / self._sketch.scale

    def dimension(self, spans: Iterable[Span], inside: bool = False, side: complex = 0) -> None:
        """Each on its better side unless `side` says which. With `inside`, one may run over a body."""
        scale = self._sketch.scale
        for span in sorted(spans, key=lambda span: round(span.length * scale, 6)):
            starts, ends = ([point * scale for point in points] for points in (span.starts, span.ends))
            span = span._replace(starts=starts, ends=ends)
            outwards = 1j if span.direction == 1 else 1 + 0j
            options = [self._outside(span, way) for way in ((side,) if side else (-outwards, outwards))]
            options += self._inside(span) if inside else []
            best = min(options, key=lambda option: option.cost)
            self._boxes.append(best.box)
            self._placed.append(best)
            (start, end), level = best.anchors, best.feet[0] / scale
            if span.direction == 1:
                self._sketch.dimension_at(start / scale, end / scale, span.label, y=level.imag)
            else:
                self._sketch.dimension_at(start / scale, end / scale, span.label, x=level.real)

    def _outside(self, span: Span, side: complex) -> _Option:
        direction = span.direction
        anchors = [max(points, key=lambda point: dot(point, side)) for points in (span.starts, span.ends)]
        places = [dot(anchor, direction) for anchor in anchors]
        low, high = sorted(places)
        if direction == self._shaft:
            # These line up in columns beside the whole rotor.
            skyline = max(0.0, *(dot(point, side) for edge in self._edges for point in edge))
            real = anchors
        else:
            skyline = _skyline(self._edges, direction, side, low + _NEAR, high - _NEAR)
            real = [anchor for anchor, place in zip(anchors, places, strict=True) if abs(place) > 1e-6]
            real = real or anchors
        level = max(skyline, *(dot(anchor, side) for anchor in real)) + _OFF_BODY
        width, bottom, top = extent(span.label)
        wide, deep = (width, top - bottom) if direction == 1 else (top - bottom, width)
        if high - low < wide + 2 * _SHORT:
            deep += 1.3  # the label stands off from the arrowheads, and must not seem to be the next line's
        middle = (low + high) / 2
        jut = 3.5 if high - low <= _SHORT else max((wide - high + low) / 2 + 0.5, -_NEAR)
        needs = ((low - jut, high + jut, 1.0), (middle - wide / 2 - 0.5, middle + wide / 2 + 0.5, deep + 1.3))
        level = self._first_free(direction, side, level, needs)
        for other in self._placed:
            meets = any(abs(dot(foot, direction) - place) < _NEAR for foot in other.feet for place in places)
            if other.side == side and meets and level < other.level < level + _SNAP:
                level = self._first_free(direction, side, other.level, needs)
        feet = [place * direction + level * side for place in places]
        # The shaft's centre line serves as an extension line.
        anchors = [anchor if anchor in real else foot for anchor, foot in zip(anchors, feet, strict=True)]
        cost = sum(
            self._cost(anchor, foot, direction, side) for anchor, foot in zip(anchors, feet, strict=True)
        )
        if direction == self._shaft == 1 and side == 1j:
            cost += 4 * _CROSSING
        box = (
            (low - jut) * direction + (level - 0.4) * side,
            (high + jut) * direction + (level + deep + 0.7) * side,
        )
        return _Option(cost, side, level, (anchors[0], anchors[1]), (feet[0], feet[1]), box)

    def _first_free(
        self, direction: complex, side: complex, level: float, needs: Sequence[tuple[float, float, float]]
    ) -> float:
        """From `level` outwards. The line and its label each need a stretch that is clear to some depth."""
        # The axis through the origin is drawn later, but needs room too.
        barred = [(-max(deep for _, _, deep in needs), 1.0)] if direction != self._shaft else []
        for box in self._boxes:
            first, last = sorted([dot(corner, direction) for corner in box])
            near, far = sorted([dot(corner, side) for corner in box])
            barred += [(near - deep, far) for low, high, deep in needs if first < high and last > low]
        for near, far in sorted(barred):
            if near < level < far + _OFF_SYMBOL:
                level = far + _OFF_SYMBOL
        return level

    def _cost(self, anchor: complex, foot: complex, direction: complex, side: complex) -> float:
        """Of an extension line: its length, more over a body, and more for each dimension that it crosses."""
        if anchor == foot:
            return 0.0
        place = dot(anchor, direction)
        cost = abs(foot - anchor) + self._covered(anchor, direction, side)
        for other in self._placed:
            first, last = sorted(dot(end, direction) for end in other.feet)
            if other.side == side and first + _NEAR < place < last - _NEAR and other.level < dot(foot, side):
                cost += _CROSSING
        return cost

    def _covered(self, point: complex, direction: complex, side: complex) -> float:
        """How far the bodies run on past a point, towards `side`."""
        place = dot(point, direction)
        return max(_skyline(self._edges, direction, side, place, place) - dot(point, side), 0.0)

    def _inside(self, span: Span) -> list[_Option]:
        """Straight from the shaft to the tip of a notch, if nothing is in the way."""
        if span.direction == self._shaft or abs(dot(span.starts[0], span.direction)) > 1e-6:
            return []
        tip = span.ends[0]
        if any(abs(point - tip) > _NEAR for point in span.ends) or span.length < _SHORT + 2:
            return []
        if not all(self._covered(tip, span.direction, way * self._shaft) > 1 for way in (1, -1)):
            return []
        root = dot(tip, self._shaft) * self._shaft
        inwards = (root - tip) / span.length
        clear = (tip + 2.5 * inwards - self._shaft, root - inwards + self._shaft)
        if any(crosses(*edge, bounds(clear)) for edge in self._edges):
            return []
        return [_Option(_INSIDE, 0, 0.0, (root, tip), (root, tip), clear)]


def _skyline(edges: Iterable[Edge], direction: complex, side: complex, low: float, high: float) -> float:
    """The furthest that the edges reach towards `side`, between two places along `direction`."""
    furthest = -1e9
    turn, lift = direction.conjugate(), side.conjugate()
    for start, end in edges:
        first, last = (start * turn).real, (end * turn).real
        if (first < low and last < low) or (first > high and last > high):
            continue
        here, there = (start * lift).real, (end * lift).real
        if abs(last - first) > 1e-9:
            slope = (there - here) / (last - first)
            there = here + slope * (min(max(last, low), high) - first)
            here += slope * (min(max(first, low), high) - first)
        furthest = max(furthest, here, there)
    return furthest
