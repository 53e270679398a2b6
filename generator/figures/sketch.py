r"""The kit that figures are drawn with.

Points and directions are complex numbers, x + yj, in the model's own coordinates; angles are radians.
Symbols have a fixed size on paper, and sizes said to be millimetres are on paper too. Later shapes cover
earlier ones, but pins, dots and masses are always on top. Labels are LaTeX maths without dollar signs (see
`lettering`), and find free places when the sketch is finished.

    def paint(sketch: Sketch) -> None:
        sketch.support(0)
        sketch.rod(0, tip)
        sketch.pin(tip)
        sketch.label("A", tip, side=1j)
        sketch.angle(0, 0, cmath.phase(tip), r"\varphi", arm=True)

    drawing = Sketch.fit(paint, extent=[0, tip])

For a true scale, draw on `Sketch(millimetres_per_unit)` and call `finish()`. A sketch has all the methods of
`Canvas` (line, polygon, circle, arc, label, label_line, text, inset, mm) and of `Annotations` (arrow, vector,
turn, spin, dimension, dimension_at, radius, angle, right_angle, axes, scale_bar).
"""

from __future__ import annotations

import cmath
import functools
import math

from generator.figures.annotations import Annotations
from generator.figures.drawing import Drawing
from generator.figures.geometry import unit
from generator.figures.shapes import Circle, Fill, Hatch, Line, Polygon

PIN_RADIUS = 0.85
SLIDER = 3.6 + 2.1j  # half its length and half its height

_PITCH = 1.3
_TICK = 1.3


class Sketch(Annotations):
    def rod(self, *points: complex) -> None:
        self.line(*points, pen="rod")

    def pin(self, at: complex) -> None:
        """A hinge."""
        self._on_top.append(Circle(at * self.scale, PIN_RADIUS, "medium", "white"))

    def dot(self, at: complex, radius: float = 0.6) -> None:
        """A point of interest."""
        self._on_top.append(Circle(at * self.scale, radius, None, "black"))

    def mass(self, at: complex, radius: float = 1.6) -> None:
        """A point mass, `radius` in millimetres. Its label needs a gap of about radius + 0.8."""
        self._on_top.append(Circle(at * self.scale, radius, None, "black"))

    def centre_of_mass(self, at: complex) -> None:
        """The quartered circle. Its label needs a gap of about 2."""
        self._on_top.append(Circle(at * self.scale, 1.2, "thin", "white"))
        quarter = [0j, *(cmath.rect(1.2, step * math.pi / 6) for step in range(4))]
        self._on_top += [Polygon(self._local(at, turn, quarter), None, "black") for turn in (1, -1)]

    def ground(self, start: complex, end: complex, side: complex = -1j) -> None:
        """A fixed surface, hatched on the side that the direction `side` points to."""
        self._ground(start * self.scale, end * self.scale, side)

    def support(self, at: complex, side: complex = -1j) -> None:
        """A pin on a triangular stand, with the ground towards `side`."""
        self._shapes.append(Polygon(self._local(at, side, (0, 3.8 - 2.2j, 3.8 + 2.2j)), "medium", "white"))
        start, end = self._local(at, side, (3.8 - 3.6j, 3.8 + 3.6j))
        self._ground(start, end, side)
        self.pin(at)

    def block(
        self,
        at: complex,
        direction: complex = 1,
        length: float = 7.2,
        height: float = 4.2,
        fill: Fill = "light",
    ) -> None:
        """A rectangle about its centre, with sizes in millimetres."""
        half = complex(length, height) / 2
        corners = (half, -half.conjugate(), -half, half.conjugate())
        self._shapes.append(Polygon(self._local(at, direction, corners), "medium", fill))

    def slider(self, at: complex, direction: complex = 1) -> None:
        """A block with a pin. Draw its rod after it."""
        self.block(at, direction, 2 * SLIDER.real, 2 * SLIDER.imag)
        self.pin(at)

    def guide(self, start: complex, end: complex, side: complex | None = None) -> None:
        """Walls for a slider whose pin runs from start to end: on both sides, or only towards `side`."""
        normal = unit(end - start) * 1j
        for facing in (normal, -normal):
            if side is None or (side / facing).real > 0:
                shift = facing * (SLIDER.imag + 0.2)
                self._ground(start * self.scale + shift, end * self.scale + shift, facing)

    def curved_ground(self, centre: complex, radius: float, start: float, sweep: float, inside: bool) -> None:
        """A fixed circular surface, hatched on its inside or its outside."""
        self.arc(centre, radius, start, sweep, "medium")
        centre, radius = centre * self.scale, radius * self.scale
        count = max(int(abs(sweep) * radius / _PITCH), 1)
        tick = complex(-_TICK if inside else _TICK, _TICK)
        for index in range(count):
            outwards = cmath.rect(1, start + sweep * (index + (sweep < 0)) / count)
            root = centre + radius * outwards
            self._shapes.append(Line((root, root + tick * outwards), "hair"))

    def circular_guide(
        self, centre: complex, radius: float, start: float, sweep: float, inner: bool | None = None
    ) -> None:
        """Walls for a slider whose pin runs on this arc: both, or only the inner or the outer one."""
        half = SLIDER.imag + 0.2
        outer = math.hypot(radius + self.mm(half), self.mm(SLIDER.real))
        has_inner = inner is not False and radius > self.mm(half + 2 * _TICK)
        if not (inner and has_inner):
            self.curved_ground(centre, outer, start, sweep, inside=False)
        if has_inner:
            self.curved_ground(centre, radius - self.mm(half), start, sweep, inside=True)

    def disc(self, centre: complex, radius: float, fill: Fill = "light") -> None:
        self.circle(centre, radius, fill, "thick")

    def axes_aside(self, names: tuple[str, str] = ("x", "y"), rotation: bool = True) -> None:
        """Small axes that only show the positive directions, in whichever corner is free."""
        self.inset(_small_axes(names, rotation))

    def _ground(self, start: complex, end: complex, side: complex) -> None:
        along = unit(end - start)
        if (side / along).imag > 0:
            start, end, along = end, start, -along
        count = max(round(abs(end - start) / _PITCH), 1)
        step = (end - start) / count
        self._shapes.append(Hatch(start + step, step, count, along * complex(-_TICK, -_TICK)))
        self._shapes.append(Line((start, end), "medium"))


@functools.cache
def _small_axes(names: tuple[str, str], rotation: bool) -> Drawing:
    sketch = Sketch()
    sketch.axes(0, names, 8.0, rotation)
    return sketch.finish()
