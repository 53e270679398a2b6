"""Constructions that are true to a stated scale: plans, and rotated velocities."""

from __future__ import annotations

import cmath
from collections.abc import Iterable

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot, unit
from generator.figures.linkage.mechanism import Mechanism, point_of
from generator.figures.scales import per_centimetre, round_up, scale_bars
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.mechanics.linkage.diagrams import Plan, RotatedVelocities
from generator.model.evaluation import Values

_PLAN_ROOM = (110.0, 75.0)
_MECHANISM_ROOM = (105.0, 65.0)
_LONGEST_VELOCITY = 32.0
_INVISIBLE = 0.05  # millimetres


@draw.register
def draw_plan(plan: Plan, values: Values) -> Drawing:
    nodes = [(label, point_of(place, values)) for label, place in plan.nodes]
    arrows = [(arrow, point_of(arrow.tail, values), point_of(arrow.head, values)) for arrow in plan.arrows]
    points = [place for _, place in nodes] + [end for _, *ends in arrows for end in ends]
    scale = per_centimetre(points, _PLAN_ROOM)
    sketch = Sketch(10 / scale)
    middle = sum(points) / len(points)
    for start, end in plan.images:
        sketch.line(point_of(start, values), point_of(end, values), pen="dashed")
    for arrow, tail, head in arrows:
        if abs(head - tail) > sketch.mm(_INVISIBLE):
            pen = "thick" if arrow.role == "absolute" else "thin"
            sketch.arrow(tail, head, arrow.label, pen, middle=True, side=(tail + head) / 2 - middle)
    for label, place in _merged(nodes, sketch.mm(_INVISIBLE)):
        sketch.dot(place, radius=0.45)
        sketch.label(label, place, place - middle, 1.2)
    measured = [
        (arrow.label, abs(head - tail) / scale) for arrow, tail, head in arrows if arrow.role == "absolute"
    ]
    _legend(sketch, measured, (scale, plan.unit))
    return sketch.finish()


def _merged(nodes: list[tuple[str, complex]], tolerance: float) -> list[tuple[str, complex]]:
    """Nodes in one place share a label."""
    names: dict[complex, list[str]] = {}
    for label, place in nodes:
        place = next((other for other in names if abs(other - place) < tolerance), place)
        names.setdefault(place, []).append(label)
    return [(r" \equiv ".join(labels), place) for place, labels in names.items()]


def _legend(sketch: Sketch, measured: Iterable[tuple[str, float]], *scales: tuple[float, str]) -> None:
    """What a ruler should read on each arrow, and the scales."""
    readings = Sketch()
    for index, (label, centimetres) in enumerate(measured):
        readings.text(rf"{label} : {centimetres:.2f}\,\mathrm{{cm}}", 28 * (index % 4) - 5j * (index // 4))
    sketch.inset(readings.finish(), beneath=True)
    sketch.inset(scale_bars(*scales), beneath=True)


@draw.register
def draw_rotated_velocities(diagram: RotatedVelocities, values: Values) -> Drawing:
    mechanism = Mechanism(diagram.pose, values)
    at = mechanism.at
    velocities = {name: mechanism.velocity(name) for name, _ in diagram.velocities}
    length_scale = per_centimetre(mechanism.extent(), _MECHANISM_ROOM)
    speed_scale = round_up(10 * max(map(abs, velocities.values())) / _LONGEST_VELOCITY)
    arrows = {name: velocity * length_scale / speed_scale for name, velocity in velocities.items()}
    sketch = Sketch(10 / length_scale)
    mechanism.paint(sketch)
    # Turned away from the first link, the arrow does not hide in it.
    first = diagram.velocities[0][0]
    turn = min(1j, -1j, key=lambda way: mechanism.crowding(first, unit(arrows[first] * way)))
    tips = {name: at[name] + arrow * turn for name, arrow in arrows.items()}
    for known, found in diagram.rods:
        _construction_line(sketch, tips[known], tips[found], at[found] - at[known])
        _construction_line(sketch, at[found], tips[found], arrows[found] * turn)
    for name, label in diagram.velocities:
        if abs(arrows[name]) > sketch.mm(_INVISIBLE):
            sketch.arrow(at[name], at[name] + arrows[name], label)
            sketch.arrow(at[name], tips[name], pen="medium")
            sketch.arc(at[name], *cmath.polar(arrows[name]), cmath.phase(turn), "hair")
            mechanism.occupy(name, arrows[name], arrows[name] * turn)
        sketch.label(f"{diagram.pose.joints[name].label}'", tips[name], arrows[name] * turn * (1 + turn))
    mechanism.name_joints(sketch)
    measured = [(label, abs(velocities[name]) / speed_scale) for name, label in diagram.velocities]
    _legend(sketch, measured, (length_scale, "m"), (speed_scale, "m/s"))
    return sketch.finish()


def _construction_line(sketch: Sketch, start: complex, end: complex, direction: complex) -> None:
    beyond = unit(direction) * sketch.mm(5 if dot(direction, end - start) >= 0 else -5)
    sketch.line(start - beyond, end + beyond, pen="dashed")
