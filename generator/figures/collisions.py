"""Checks a finished drawing stroke by stroke, trusting nothing that the placing of labels assumed."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

from generator.figures.geometry import cross, crosses
from generator.figures.lettering import box_of
from generator.figures.shapes import WIDTHS, Arc, Box, Circle, Hatch, Label, Line, Polygon, Shape


def find_collisions(shapes: Sequence[Shape], labels: Sequence[Label]) -> list[str]:
    boxes = [(label.text, box_of(label)) for label in labels]
    found = [
        f"the labels {text} and {other} overlap"
        for (text, box), (other, other_box) in itertools.combinations(boxes, 2)
        if box[0] < other_box[2] and other_box[0] < box[2] and box[1] < other_box[3] and other_box[1] < box[3]
    ]
    outlines = [(shape, list(_pieces(shape))) for shape in shapes]
    return found + [
        f"the label {text} touches a line"
        for text, box in boxes
        if any(_touches(shape, pieces, box) for shape, pieces in outlines)
    ]


def _pieces(shape: Shape) -> Iterator[tuple[complex, complex]]:
    match shape:
        case Line(points):
            return itertools.pairwise(points)
        case Polygon(points):
            return itertools.pairwise((*points, points[0]))
        case Circle(centre, radius):
            return itertools.pairwise(Arc(centre, radius, 0, math.tau, "hair").chords(0.03))
        case Arc():
            return itertools.pairwise(shape.chords(0.03))
        case Hatch(start, step, count, tick):
            return ((start + index * step, start + index * step + tick) for index in range(count))


def _touches(shape: Shape, pieces: list[tuple[complex, complex]], box: Box) -> bool:
    pen = "hair" if isinstance(shape, Hatch) else shape.pen
    black = isinstance(shape, Polygon | Circle) and shape.fill == "black"
    if pen is None and not black:
        return False
    reach = WIDTHS[pen] / 2 if pen else 0.0
    grown = (box[0] - reach, box[1] - reach, box[2] + reach, box[3] + reach)
    if any(crosses(start, end, grown) for start, end in pieces):
        return True
    return black and _encloses(pieces, complex(box[0], box[1]))


def _encloses(pieces: list[tuple[complex, complex]], point: complex) -> bool:
    crossings = sum(
        (start.imag > point.imag) != (end.imag > point.imag)
        and (cross(end - start, point - start) > 0) == (end.imag > start.imag)
        for start, end in pieces
    )
    return crossings % 2 == 1
