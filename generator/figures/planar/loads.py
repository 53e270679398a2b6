"""Paints forces and couples, each from the side that is free."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from generator.figures.geometry import dot
from generator.figures.kit.marks import CurvedArrow, mark_turn
from generator.figures.kit.members import BEAM
from generator.figures.kit.obstacles import cheapest
from generator.figures.kit.sketch import Sketch
from generator.figures.planar.marking import mark_aim
from generator.figures.planar.scene import PlaneScene
from generator.figures.planar.spread_loads import SPREAD
from generator.mechanics.planar.places import Direction, Location

# Millimetres.
FORCE, _SHORTEST = 10.0, 4.8
_SLANTING, _OVER_LOAD = 3.5, 6.5  # longer, to hold an angle, or to stand out of a distributed load
_FAR_LOAD = 60.0  # a projected load may lie this far from its resultant's point
_GRAZING = 5.0  # longer still, at a narrow angle to its bar
_THICKEST, _ACROSS_BLOCK, _ASIDE = 4.8, 7.5, 1.3
_AROUND = [cmath.rect(1, math.tau * step / 8) for step in (2, 6, 4, 0, 1, 3, 5, 7)]


class DrawnForce(NamedTuple):
    """Its arrow lies along `ray` from `at`, and ends `length` millimetres away."""

    at: complex
    ray: complex
    length: float
    is_over_load: bool = False


def paint_force(
    sketch: Sketch,
    scene: PlaneScene,
    at: complex,
    way: complex,
    label: str,
    pulls: bool = False,
    hollow: bool = False,
    longer: float = 0.0,
    is_resultant: bool = False,
) -> DrawnForce:
    """It pushes on the point, or by choice `pulls` at it, unless only the other side is free."""
    obstacles = sketch.obstacles
    is_slanting = abs(way.real * way.imag) > 1e-6
    length = FORCE + longer + _SLANTING * is_slanting
    is_within = all(scene.covers(at + side * sketch.mm(1)) for side in (way, -way, way * 1j, way * -1j))
    rims = [radius * sketch.scale for centre, radius in scene.circles if centre == at]
    if hollow and len(rims) > 1:  # a stepped drum has no room for the names of its axle's reactions
        length, is_within = max(length, max(rims) + 6), False

    looks = (look for body, look in scene.plan.joints.looks.items() if scene.read.at(body.outline[0]) == at)
    thickest = _ACROSS_BLOCK if "block" in looks else _THICKEST  # an arrow keeps off the mass that it holds

    def gap(start: complex, ray: complex) -> float:
        skin = obstacles.covered(start, ray, 0.0, labels=False)
        return skin if skin < thickest else 1.0

    def cost(option: tuple[complex, complex]) -> float:
        start, ray = option
        near, far = sketch.offsets(start, ray, gap(start, ray) + 0.6, length + 4)
        runs_along = 2.0 * (obstacles.covered(start, ray, 0.0) >= thickest)
        enters = (
            0.0 if is_within else (1.5 if start == at else 3.0) * scene.covers(start + ray * sketch.mm(3))
        )
        squeezed = 2.5 * max(obstacles.crowding(at, ray) - 0.65, 0) * (not is_set and at in scene.loose)
        # The rims of a stepped drum are crossed on every side, so what lies beyond them decides.
        outside = sketch.offsets(start, ray, max(rims) + 2, length + 4) if len(rims) > 1 else ()
        return (
            runs_along
            + 0.5 * (bool(outside) and obstacles.cost(*outside) > 0)
            + enters
            + squeezed
            + (0.2 if is_within else 0.7) * min(obstacles.cost(near, far, ignoring=SPREAD), 3)
        )

    first = way if pulls or is_within else -way
    is_set = is_within or (pulls and (at not in scene.loose or not scene.plan.joints.is_truss))
    options = [(0.0, (at, first)), (0.9 if is_set else 0.6 if is_resultant else 0.3, (at, -first))]
    sides = sorted((way * 1j, way * -1j), key=lambda side: -side.imag)
    beside = [at + side * sketch.mm(_ASIDE + min(gap(at, side), BEAM + 0.1)) for side in sides]
    options += [(1.8 + 0.1 * rank, (start, ray)) for rank, ray in enumerate((way, -way)) for start in beside]
    start, ray = cheapest(options, cost)
    skin = gap(start, ray)
    load_top = obstacles.beyond(start, ray, SPREAD, _FAR_LOAD if is_resultant else length + 6)
    is_over_load = load_top > 3
    length += _GRAZING * (is_slanting and skin > 1.75 * BEAM)
    length = max(length + skin, (load_top + _OVER_LOAD + 4 * is_slanting) * is_over_load)
    if (
        is_within
        and pulls
        and not scene.circles
        and _SHORTEST < (room := obstacles.free_run(start, ray) - 0.5) < length
    ):
        length = room  # a weight stays within its body, clear of the force from beneath
    for rim in (radius * sketch.scale for centre, radius in scene.circles if centre == start):
        if abs(length - rim) < 3:  # an arrowhead keeps off the rim
            length = rim - 3 if rim > 11 else rim + 4
    near, far = sketch.offsets(start, ray, skin, length)
    if dot(ray, way) > 0:
        sketch.arrow(near, far, label, hollow=hollow, first=True)
    else:
        sketch.arrow(far, near, label, at_tail=True, hollow=hollow, first=True)
    obstacles.add_label(label, far, obstacles.side_for_label(label, far, ray))
    obstacles.add(near + ray * sketch.mm(0.5), far, width=0.5)
    obstacles.occupy(at, ray)
    return DrawnForce(start, ray, length, is_over_load)


def paint_pull(
    sketch: Sketch, at: complex, way: complex, label: str, length: float, hollow: bool = False
) -> DrawnForce:
    """That of a rope or a cut bar, which has no choice of side."""
    tip = at + way * sketch.mm(length)
    sketch.arrow(at, tip, label, hollow=hollow, first=True)
    sketch.obstacles.add(at, tip, width=0.5)
    sketch.obstacles.add_label(label, tip, way)
    sketch.obstacles.occupy(at, way)
    return DrawnForce(at, way, length)


def mark_force_aim(
    sketch: Sketch, scene: PlaneScene, at: Location, direction: Direction, force: DrawnForce
) -> None:
    """At the arrow's far end, if a distributed load leaves no room at its point."""
    way, aim = scene.read.way(direction), scene.plan.aim(at, direction)
    if force.is_over_load and any((from_axes := scene.plan.aim(at, direction, False)).bearings):
        end = force.at + force.ray * sketch.mm(force.length)
        mark_aim(sketch, scene, from_axes, end, -force.ray, way, 12.0, 5.5)
    else:
        mark_aim(sketch, scene, aim, force.at, force.ray, way, force.length)


def paint_couple(
    sketch: Sketch, scene: PlaneScene, at: complex, sense: int, label: str, hollow: bool = False
) -> None:
    obstacles = sketch.obstacles
    rim = scene.rim_at(at) * sketch.scale
    if rim:
        sizes = [(0.0, rim + 3.0, min(14 / (rim + 3), 1.8)), *([(0.3, 0.6 * rim, 1.8)] if rim > 11 else [])]
    else:
        sizes = [(0.0, 4.6, 3.6), (0.1, 5.2, 2.3), (0.3, 7.5, 1.1), (0.5, 10.0, 0.9)]

    def is_touched(way: complex) -> bool:
        """Beyond a shoe or a contact on its rim, the arrow would seem to turn the other body."""
        places = (scene.read.at(each.at) for each in scene.plane.connections if each.other)
        return any(abs((place - at) * sketch.scale - rim * way) < 0.6 * rim for place in places)

    choices = [
        (
            handicap + 0.03 * rank + 0.2 * max(obstacles.crowding(at, way), 0) + is_touched(way),
            CurvedArrow(way, radius, sweep, False),
        )
        for handicap, radius, sweep in sizes
        for rank, way in enumerate(_AROUND)
    ]
    best = mark_turn(sketch, at, label, sense, sorted(choices, key=lambda choice: choice[0]), hollow=hollow)
    obstacles.add_label(label, at + best.towards * sketch.mm(best.radius), best.towards)
    if not rim:
        obstacles.occupy(at, best.towards, best.towards * (1 + 1j), best.towards * (1 - 1j))
