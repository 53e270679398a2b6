"""The rotor with its dimensions: schematic on a sheet where they are unknown, and true once balanced."""

from __future__ import annotations

import functools
import math
from typing import Any

from generator.figures.drawing import Drawing
from generator.figures.rotor.bodies import dimension_bodies, label_masses
from generator.figures.rotor.elevation import Elevation
from generator.figures.rotor.end_view import end_view, given_angle, has_end_view, side_by_side
from generator.figures.rotor.measures import Measure, measures_of
from generator.figures.rotor.scene import Scene
from generator.figures.scales import plain
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.mechanics.rotor.bodies import PointMass
from generator.mechanics.rotor.description import BalancedView, Description
from generator.mechanics.rotor.reading import Reading
from generator.mechanics.rotor.rotor import Rotor
from generator.mechanics.rotor.unknowns import unknowns_in
from generator.model.evaluation import Values
from generator.model.quantities import g
from grader.units import parse_unit, unit_latex

ROOM = (82.0, 80.0)  # millimetres; a shaft needs more height than other figures
_ROOM_BESIDE_END_VIEW = (92.0, 80.0)
_APART = math.radians(24)  # the least angle between an arm that is only sketched and any other line


def schematic_scene(rotor: Description, values: Values) -> Scene:
    """It rests on the data alone. An arm at an unknown angle turns aside from other arms and the axes."""
    sketched = {unknown: values(unknown.sketch) for unknown in rotor.found}
    angles = [body.angle for body in rotor.bodies if isinstance(body, PointMass) and body.angle is not None]
    read = Reading(values, sketched)
    taken = [0.0, math.pi / 2, math.pi, *(read(angle) for angle in angles if angle not in sketched)]
    for angle in angles:
        if angle in sketched:
            tries = [sketched[angle] + math.radians(step) for step in sorted(range(-180, 180, 3), key=abs)]
            sketched[angle] = max(
                tries, key=lambda way: min(_APART, *(_between(way, other) for other in taken))
            )
            taken.append(sketched[angle])
    return Scene(rotor, Reading(values, sketched))


def _between(first: float, second: float) -> float:
    return abs(math.remainder(first - second, math.tau))


def drive_of(rotor: Description) -> Any:
    return rotor.speed if rotor.torque is None else rotor.torque


@draw.register
def _sheet(model: Rotor, values: Values) -> Drawing:
    rotor = model._description
    scene = schematic_scene(rotor, values)

    def paint(view: Elevation) -> None:
        view.paint_rotor()
        dimension_bodies(view.sketch, scene, view.margins)
        label_masses(view.sketch, scene)
        view.margins.dimension(map(view.span, measures_of(rotor).straight))
        view.paint_axes(drive_of(rotor))
        if values.needs(g):
            view.sketch.inset(_gravity())

    if not has_end_view(rotor):
        return Elevation.fit(paint, scene, ROOM)
    side = Elevation.fit(paint, scene, _ROOM_BESIDE_END_VIEW)
    return side_by_side(side, end_view(scene, given_angle, radii=True), level=rotor.frame.horizontal)


@functools.cache
def _gravity() -> Drawing:
    sketch = Sketch()
    sketch.arrow(0, -9j, "g", "medium", middle=True, side=1)
    return sketch.finish()


@draw.register
def _balanced(subject: BalancedView, values: Values) -> Drawing:
    rotor = subject.rotor
    scene = Scene(rotor, Reading.solved(rotor, values))

    def with_value(label: str, size: Any, unit: str) -> str:
        number = plain(float(f"{scene.read(size) / parse_unit(unit).factor:.4g}"))
        return f"{label} = {number}" + (r"^\circ" if unit == "deg" else rf"\,{unit_latex(unit, 'en')}")

    def paint(view: Elevation) -> None:
        view.paint_rotor()
        dimension_bodies(view.sketch, scene, view.margins)
        label_masses(view.sketch, scene)
        view.margins.dimension(
            view.span(measure, with_value(measure.label, measure.size, unit))
            for measure, unit in _found(rotor)
        )
        view.paint_axes(drive_of(rotor))

    def found_angle(mass: PointMass) -> str:
        return given_angle(mass) if mass.angle in rotor.found else ""

    if not has_end_view(rotor):
        return Elevation.fit(paint, scene, (120.0, ROOM[1]))
    side = Elevation.fit(paint, scene, _ROOM_BESIDE_END_VIEW)
    return side_by_side(side, end_view(scene, found_angle, radii=False), level=rotor.frame.horizontal)


@functools.lru_cache(maxsize=64)
def _found(rotor: Description) -> list[tuple[Measure, str]]:
    """The dimensions that balancing has found, each with its unit."""
    found = []
    for measure in measures_of(rotor).straight:
        if unknowns := unknowns_in(measure.size):
            found.append((measure, unknowns[0].unit if unknowns[0].unit.endswith("m") else "m"))
    return found
