"""Masses at angles, seen along the shaft: their arms, and the polygons of their unbalances."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Callable, Sequence

from generator.figures.drawing import Drawing
from generator.figures.rotor.bodies import MASS_RADIUS, mass_label, paint_mass
from generator.figures.rotor.measures import length_label
from generator.figures.rotor.scene import Scene
from generator.figures.scales import per_centimetre, scale_bars
from generator.figures.shapes import Label, moved
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.figures.system.bodies import inline
from generator.mechanics.rotor.bodies import PointMass
from generator.mechanics.rotor.description import Description, PolygonsView
from generator.mechanics.rotor.frame import ACROSS, OUT
from generator.mechanics.rotor.reading import Reading
from generator.model.evaluation import Values

# In millimetres on paper.
_LONGEST_ARM, _SHORTEST_ARM = 27.0, 17.0
_FIRST_ARC, _ARC_PITCH = 4.0, 2.0
_POLYGON_ROOM = (60.0, 55.0)
_GUTTER = 9.0


def has_end_view(rotor: Description) -> bool:
    return any(isinstance(body, PointMass) and body.angle is not None for body in rotor.bodies)


def side_by_side(left: Drawing, right: Drawing, level: bool) -> Drawing:
    """With `level` their origins are at one height, and otherwise their lower edges."""
    shift = complex(left.corner.real + left.width + _GUTTER - right.corner.real, 0)
    shift += 0 if level else (left.corner.imag - right.corner.imag) * 1j
    bottom = min(left.corner.imag, (right.corner + shift).imag)
    top = max(left.corner.imag + left.height, (right.corner + shift).imag + right.height)
    return Drawing(
        complex(left.corner.real, bottom),
        left.width + _GUTTER + right.width,
        top - bottom,
        (*left.shapes, *(moved(shape, shift) for shape in right.shapes)),
        (*left.labels, *(Label(text, at + shift) for text, at in right.labels)),
    )


def end_view(scene: Scene, angle_label: Callable[[PointMass], str], radii: bool) -> Drawing:
    """An arm too short to be labelled is drawn longer. An angle with an empty label gets no arc."""
    read, letters = scene.read, scene.rotor.frame.letters
    arms = {mass: _arm(mass, read) for mass in scene.arms}
    scale = _LONGEST_ARM / (max(map(abs, arms.values())) or 1.0)
    sketch = Sketch()
    tips = {
        mass: cmath.rect(max(abs(arm) * scale, _SHORTEST_ARM), cmath.phase(arm)) for mass, arm in arms.items()
    }
    for direction, axis in ((1, OUT), (1j, ACROSS)):
        sketch.arrow(0, direction * (_LONGEST_ARM + 6), letters[axis], "thin")
    for mass, tip in tips.items():
        paint_mass(sketch, scene, mass, 0, tip)
    sketch.pin(0)
    for mass, tip in tips.items():
        sketch.label(mass_label(mass.mass), tip, tip, MASS_RADIUS + 0.7)
    turns = sorted((cmath.phase(tip) % math.tau, index) for index, tip in enumerate(tips.values()))
    masses = list(tips)
    labelled = [(turn, masses[index]) for turn, index in turns if masses[index].angle is not None]
    labelled = [(turn, mass) for turn, mass in labelled if angle_label(mass)]
    # The widest angle is the innermost, so that each arc ends outside those that run on past it.
    for place, (turn, mass) in enumerate(reversed(labelled)):
        radius = _FIRST_ARC + _ARC_PITCH * place + (2.0 if len(labelled) < 4 else 0.0)
        if turn > 1e-6:
            sketch.angle(0, 0, turn, "", radius)
        before = [other for other, _ in turns if other < turn - 1e-6] + [math.pi / 2] * (turn > math.pi / 2)
        wedge = turn - max(before, default=0.0)
        middle = cmath.rect(1, turn - min(wedge / 2, 0.5))
        sketch.label(
            angle_label(mass), radius * middle, middle, max(0.8, min(4.2 / max(wedge, 0.01) - radius, 6))
        )
    for mass, tip in tips.items() if radii else ():
        sketch.label_line(length_label(mass.at[0]), 0.6 * tip, tip)
    return sketch.finish()


def given_angle(mass: PointMass) -> str:
    return inline(mass.angle, angle=True)


def _arm(mass: PointMass, read: Reading) -> complex:
    """As x + yj."""
    return cmath.rect(read(mass.at[0]), math.pi / 2 if mass.angle is None else read(mass.angle))


@draw.register
def _polygons(view: PolygonsView, values: Values) -> Drawing:
    read = Reading.solved(view.rotor, values)
    masses = [body for body in view.rotor.bodies if isinstance(body, PointMass)]
    unbalances = [read(mass.mass) * _arm(mass, read) for mass in masses]
    moments = [unbalance * read(mass.at[1]) for mass, unbalance in zip(masses, unbalances, strict=True)]
    found = [mass.angle in view.rotor.found for mass in masses]
    products = [rf"{mass_label(mass.mass)}\,{length_label(mass.at[0])}" for mass in masses]
    levers = [rf"{text}\,{_factor(length_label(m.at[1]))}" for text, m in zip(products, masses, strict=True)]
    return side_by_side(
        _polygon(unbalances, products, found, "kg*m"), _polygon(moments, levers, found, "kg*m^2"), level=False
    )


def _factor(text: str) -> str:
    return f"({text})" if "+" in text or "-" in text else text


def _polygon(sides: Sequence[complex], labels: Sequence[str], found: Sequence[bool], unit: str) -> Drawing:
    """The sides that were found, which close it, are the heavy ones."""
    corners = list(itertools.accumulate(sides, initial=0j))
    scale = per_centimetre(corners, _POLYGON_ROOM)
    sketch, middle = Sketch(10 / scale), sum(corners[1:]) / len(sides)
    for (tail, head), label, heavy in zip(itertools.pairwise(corners), labels, found, strict=True):
        if abs(head - tail) > sketch.mm(0.05):
            pen = "rod" if heavy else "medium"
            sketch.arrow(tail, head, label, pen, middle=True, side=(tail + head) / 2 - middle)
    sketch.dot(0)
    sketch.inset(scale_bars((scale, unit)), beneath=True)
    return sketch.finish()
