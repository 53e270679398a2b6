"""Plain lines, areas and labels in a model's coordinates. `Sketch` adds the symbols of mechanics."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Self

from generator.figures.drawing import Drawing
from generator.figures.geometry import bounds, unit
from generator.figures.lettering import extent as text_extent
from generator.figures.placement import Layout, Request, Spot, along, around
from generator.figures.shapes import Arc, Circle, Fill, Label, Line, Pen, Polygon, Shape, moved

SHEET = (80.0, 62.0)  # room for a figure beside its statement, in millimetres

_BORDER = 0.5
_MIDDLE_FIRST = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)


class Canvas:
    """`scale` is the millimetres on paper for one unit of the model."""

    def __init__(self, scale: float = 1.0) -> None:
        self.scale = scale
        self._shapes: list[Shape] = []
        self._on_top: list[Shape] = []
        self._fixed: list[Label] = []
        self._insets: list[tuple[Drawing, bool]] = []
        self._names: list[Request] = []
        self._notes: list[Request] = []

    @classmethod
    def fit(
        cls,
        paint: Callable[[Self], None],
        extent: Iterable[complex],
        room: tuple[float, float] = SHEET,
        margin: float | tuple[float, float] = 10.0,
    ) -> Drawing:
        """What `paint` draws, as large as fits the room (width and height in millimetres).

        `extent` holds the model's outermost points, and `margin` is the millimetres that symbols and labels
        may need on each side of them, or a pair: sideways, and up and down. If they need more, `paint` runs
        again at a smaller scale.
        """
        left, bottom, right, top = bounds(extent)
        spans = (max(right - left, 1e-12), max(top - bottom, 1e-12))
        margins = margin if isinstance(margin, tuple) else (margin, margin)
        scale = min((side - 2 * spare) / span for side, spare, span in zip(room, margins, spans, strict=True))
        for _ in range(5):
            canvas = cls(scale)
            paint(canvas)
            drawing = canvas.finish()
            excess = (drawing.width - room[0], drawing.height - room[1])
            if max(excess) <= 0:
                break
            scale -= min(max((over + 1) / span for over, span in zip(excess, spans, strict=True)), scale / 5)
        return drawing

    def mm(self, length: float) -> float:
        """The model's length that takes this many millimetres on paper."""
        return length / self.scale

    def line(self, *points: complex, pen: Pen = "medium") -> None:
        """Pens, fine to heavy: hair, thin, medium, thick, rod; also dashed, and chain for centre lines."""
        self._shapes.append(Line(tuple([point * self.scale for point in points]), pen))

    def polygon(
        self, points: Iterable[complex], fill: Fill | None = "light", pen: Pen | None = "thick"
    ) -> None:
        """Fills: white, light, shaded, black. Many points make a curved edge."""
        self._shapes.append(Polygon(tuple([point * self.scale for point in points]), pen, fill))

    def circle(
        self, centre: complex, radius: float, fill: Fill | None = None, pen: Pen | None = "medium"
    ) -> None:
        self._shapes.append(Circle(centre * self.scale, radius * self.scale, pen, fill))

    def arc(self, centre: complex, radius: float, start: float, sweep: float, pen: Pen = "thin") -> None:
        """From the angle `start`, anticlockwise if `sweep` is positive."""
        if abs(sweep) >= math.tau - 1e-3:
            self.circle(centre, radius, pen=pen)
        else:
            self._shapes.append(Arc(centre * self.scale, radius * self.scale, start, sweep, pen))

    def label(self, text: str, at: complex, side: complex = 1 + 1j, gap: float = 1.5) -> None:
        """Names a point: `gap` millimetres from it, towards `side` or the nearest direction that is free.

        These labels choose their places first, in the order given.
        """
        spot = Spot(at * self.scale, unit(side), gap)
        self._names.append(Request(text, around(spot.anchor, spot.side, gap), spot))

    def label_line(
        self, text: str, start: complex, end: complex, side: complex | None = None, alone: bool = False
    ) -> None:
        """Beside the middle of a line if there is room: by preference towards `side`, or else on its left.

        Among many lines, `alone` makes it seek a stretch where no other line is near.
        """
        start, end = start * self.scale, end * self.scale
        normal = unit(end - start) * 1j
        if side is not None and (side / normal).real < 0:
            normal = -normal
        spots = along(start, end, normal, _MIDDLE_FIRST, 1.0, alone)
        self._note(text, spots, (start + end) / 2, normal)

    def text(self, text: str, at: complex, align: float = 0.0) -> None:
        """A label that stays put: its baseline starts at a point, or with `align` 1 ends there."""
        self._fixed.append(Label(text, at * self.scale - align * text_extent(text)[0]))

    def inset(self, drawing: Drawing, beneath: bool = False) -> None:
        """Adds a small finished drawing, such as a legend, in a free corner or beneath all the rest."""
        self._insets.append((drawing, beneath))

    def finish(self) -> Drawing:
        """Places the labels and trims the paper to what is on it."""
        shapes = self._shapes + self._on_top
        layout = Layout(shapes)
        for label in self._fixed:
            layout.put(label)
        for request in self._names + self._notes:
            layout.place(request)
        labels = layout.labels
        for inset, beneath in self._insets:
            size = complex(inset.width, inset.height)
            if beneath:
                left, bottom, right, _ = layout.bounds()
                corner = complex((left + right - inset.width) / 2, bottom - inset.height - 2)
            else:
                corner = layout.free_corner(size)
            layout.reserve(corner, size)
            shapes += [moved(shape, corner - inset.corner) for shape in inset.shapes]
            labels += [Label(text, at + corner - inset.corner) for text, at in inset.labels]
        left, bottom, right, top = layout.bounds()
        return Drawing(
            complex(left - _BORDER, bottom - _BORDER),
            right - left + 2 * _BORDER,
            top - bottom + 2 * _BORDER,
            (*shapes, *layout.leaders),
            tuple(labels),
        )

    def _note(self, text: str, spots: Iterable[Spot], target: complex, side: complex) -> None:
        if text:
            self._notes.append(Request(text, spots, Spot(target, side, 0.9)))

    def _local(self, at: complex, direction: complex, outline: Sequence[complex]) -> tuple[complex, ...]:
        """A symbol's outline in millimetres, put at a model's point with its +x turned to `direction`."""
        origin, turn = at * self.scale, unit(direction)
        return tuple([origin + turn * point for point in outline])
