"""Velocity and acceleration plans, true on paper to a stated scale."""

from __future__ import annotations

import itertools
from typing import NamedTuple

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot, unit
from generator.figures.linkage.legend import add_legend
from generator.figures.linkage.posture import IN_LINE, point_of
from generator.figures.scales import per_centimetre
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.mechanics.linkage.diagrams import Plan
from generator.model.evaluation import Values

# Sizes in millimetres.
_ROOM = (115.0, 75.0)
INVISIBLE = 0.05
_SHORT = 4.5


class _Arrow(NamedTuple):
    tail: complex
    head: complex
    label: str
    absolute: bool


@draw.register
def draw_plan(plan: Plan, values: Values) -> Drawing:
    nodes = [(label, point_of(place, values)) for label, place in plan.nodes]
    arrows = [
        _Arrow(point_of(each.tail, values), point_of(each.head, values), each.label, each.role == "absolute")
        for each in plan.arrows
    ]
    points = [place for _, place in nodes] + [arrow.head for arrow in arrows]
    scale = per_centimetre(points, _ROOM)
    sketch = Sketch(10 / scale)
    middle = sum(points) / len(points)
    drawn = [arrow for arrow in arrows if abs(arrow.head - arrow.tail) > sketch.mm(INVISIBLE)]
    for start, end in plan.images:
        sketch.line(point_of(start, values), point_of(end, values), pen="dashed")
    # A short arrow has the fewest places for its label, so it chooses first.
    for arrow in sorted(drawn, key=lambda arrow: abs(arrow.head - arrow.tail)):
        sketch.arrow(arrow.tail, arrow.head, pen="thick" if arrow.absolute else "medium")
        start, end = _own_stretch(arrow, points)
        sketch.label_line(arrow.label, start, end, (start + end) / 2 - middle)
    for first, second in itertools.pairwise(drawn):
        _mark_if_square(sketch, first, second)
    for label, place in _merged(nodes, sketch.mm(INVISIBLE)):
        sketch.dot(place, radius=0.45)
        sketch.label(label, place, place - middle, 1.2)
    measured = [(arrow.label, abs(arrow.head - arrow.tail) / scale) for arrow in arrows if arrow.absolute]
    add_legend(sketch, measured, (scale, plan.unit))
    return sketch.finish()


def _own_stretch(arrow: _Arrow, points: list[complex]) -> tuple[complex, complex]:
    """The stretch after the last point that lies on an arrow, where its label is not taken for a part's."""
    way = arrow.head - arrow.tail
    shares = [(point - arrow.tail) / way for point in points]
    last = max([share.real for share in shares if abs(share.imag) < IN_LINE and share.real < 0.85], default=0)
    return arrow.tail + max(last, 0) * way, arrow.head


def _mark_if_square(sketch: Sketch, first: _Arrow, second: _Arrow) -> None:
    back, on = first.tail - first.head, second.head - second.tail
    joined = not (first.absolute or second.absolute) and abs(first.head - second.tail) < sketch.mm(INVISIBLE)
    if joined and abs(dot(unit(back), unit(on))) < IN_LINE and min(abs(back), abs(on)) > sketch.mm(_SHORT):
        sketch.right_angle(first.head, back, on)


def _merged(nodes: list[tuple[str, complex]], tolerance: float) -> list[tuple[str, complex]]:
    """Nodes in one place share a label."""
    names: dict[complex, list[str]] = {}
    for label, place in nodes:
        place = next((other for other in names if abs(other - place) < tolerance), place)
        names.setdefault(place, []).append(label)
    return [(r" \equiv ".join(labels), place) for place, labels in names.items()]
