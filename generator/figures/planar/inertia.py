"""A solution's figures of a moving system: the senses of its speeds, and a free body with its inertia."""

from __future__ import annotations

import cmath
import functools
import math
from dataclasses import replace

import sympy

from generator.figures.drawing import Drawing
from generator.figures.kit.labels import on_one_line
from generator.figures.kit.marks import CurvedArrow, mark_turn
from generator.figures.kit.sketch import Sketch
from generator.figures.lettering import extent
from generator.figures.planar.drives import paint_slide, paint_spin, paint_turn
from generator.figures.planar.free_body import free_body_plan, paint_free_body
from generator.figures.planar.marking import mark_line_angles
from generator.figures.planar.members import name_points, paint_joints, paint_members
from generator.figures.planar.named_bodies import CUT_WEIGHT
from generator.figures.planar.scene import PlaneScene
from generator.figures.planar.sheet import paint_structure, scene_of
from generator.figures.planar.weights import paint_weight
from generator.figures.subjects import draw
from generator.mechanics.planar.elements import AppliedForce
from generator.mechanics.planar.figure_spec import FreeBodyView
from generator.mechanics.planar.motion.board import InertiaView
from generator.mechanics.planar.motion.rate_steps import RatesView
from generator.mechanics.planar.places import DOWN
from generator.model.evaluation import Values

# Millimetres.
_ROOM, _MOST_ROOM = (70.0, 54.0), (84.0, 70.0)
_IN_RING = (76.0, 72.0), (84.0, 84.0)  # which leaves the gears only a part of the figure
_BODY, _LARGEST_BODY, _WITH_BOTH = (46.0, 44.0), (58.0, 56.0), (60.0, 54.0)
_PRISM = (88.0, 60.0), (96.0, 70.0)  # which bears the forces of all the others
_ARROW, _DISC = 10.0, 9.0
_AROUND = [cmath.rect(1, math.tau * step / 8) for step in (2, 1, 3, 6, 4, 0, 5, 7)]
_BETWEEN = [way * cmath.rect(1, math.tau / 16) for way in _AROUND]


@draw.register
def _rates(view: RatesView, values: Values) -> Drawing:
    scene = scene_of(view.kinematics.structure.plane, values)
    read = scene.read
    scene.close_in()

    def paint(sketch: Sketch) -> None:
        paint_structure(sketch, scene, loads=False, measures=False)
        for body in (each for each in scene.plane.bodies if each.noun or each in scene.plan.joints.looks):
            paint_weight(sketch, scene, AppliedForce(sympy.S.Zero, body.outline[0], DOWN, body, True))
        for place, direction, label in view.vectors:
            at, way = read.at(place), read.way(direction)
            # It stops short of a point that it aims at, whose pin would hide its head.
            ahead = ((node - at) / way * sketch.scale for node in scene.nodes)
            clear = [each.real - 2.0 for each in ahead if abs(each.imag) < 0.5 and each.real > 6.0]
            tip = at + way * sketch.mm(min([_ARROW - 1, *clear]))
            sketch.arrow(at, tip, label, "medium", first=True)
            sketch.obstacles.add(at, tip, width=0.6)
            sketch.obstacles.add_label(label, tip, way)
            sketch.obstacles.occupy(at, way)
        for rate in sorted(view.rates, key=lambda each: each.freedom.direction is None):
            freedom, label = rate.freedom, (rate.change if view.changes else rate.speed).name
            if freedom.direction:
                ends = (
                    runs[-1][1] for rope, runs in scene.strands.items() if rope.strands[-1].end is freedom.at
                )
                at = read.at(freedom.at) if freedom.body else next(ends)
                paint_slide(sketch, scene, at, rate.sense * read.way(freedom.direction), label)
            elif freedom.tip:
                sketch.centre_line(read.at(freedom.at), read.at(freedom.tip))
                paint_turn(sketch, scene, read.at(freedom.at), rate.sense, label, read.at(freedom.tip))
            elif freedom.body:
                paint_spin(sketch, scene, freedom.body, rate.sense, label)
        if view.vectors:
            mark_line_angles(sketch, scene)
        name_points(sketch, scene)

    rooms = _IN_RING if scene.plane.fixed_circles() else (_ROOM, _MOST_ROOM)
    return scene.fit(paint, *rooms, modestly=not scene.is_close_up)


@functools.lru_cache(maxsize=256)
def _bare(view: FreeBodyView) -> FreeBodyView:
    return replace(view, actions=(), angles=(), severed=(), loads=())


@draw.register
def _inertia(view: InertiaView, values: Values) -> Drawing:
    scene = PlaneScene(free_body_plan(view.free), values)
    needs = (
        [
            (
                max(radius for _, radius in scene.circles),
                _DISC + max(4 * view.opposed, 6 * (len(scene.circles) > 1)),
            )
        ]
        if scene.circles
        else []
    )
    scales = []

    def paint(sketch: Sketch) -> None:
        scales.append(sketch.scale)
        paint_free_body(
            sketch, scene, view.free, lambda: _paint_terms(sketch, scene, view) if view.opposed else None
        )

    rooms = (_WITH_BOTH, _MOST_ROOM) if view.opposed else (_BODY, _LARGEST_BODY)
    is_prism = view.opposed and view.free.bodies[0].noun == "prism"
    forces = scene.fit(paint, *(_PRISM if is_prism else rooms), needs=needs)
    if view.opposed:
        return forces
    sketch, bare = Sketch(scales[-1]), PlaneScene(free_body_plan(_bare(view.free)), values)
    paint_members(sketch, bare)
    paint_joints(sketch, bare, cut_free=True)
    _paint_terms(sketch, bare, view)
    sign = Sketch()
    sign.text("=", complex(0, scene.middle.imag * scales[-1] - 1), align=0.5)
    return forces.beside(sign.finish(), 1.5, True).beside(sketch.finish(), 1.5, True)


def _paint_terms(sketch: Sketch, scene: PlaneScene, view: InertiaView) -> None:
    sign, obstacles = -1 if view.opposed else 1, sketch.obstacles
    for place, direction, text in view.arrows:
        at, way, label = scene.read.at(place), sign * scene.read.way(direction), on_one_line(text)
        rim = scene.rim_at(at) * sketch.scale
        length = max(_ARROW + min(obstacles.covered(at, way, 0.0), 5.0), rim + 4.5)
        start = at + way * sketch.mm(2.0) * 1j * (obstacles.crowding(at, way) > 0.98)
        if view.free.bodies[0].noun == "weight":
            start, length = at + sketch.mm(CUT_WEIGHT.real / 3), _ARROW + 2
        sketch.dot(at, 0.45)
        sketch.arrow(start, tip := start + way * sketch.mm(length), label, "dashed", first=True)
        obstacles.add(start, tip, width=0.5)
        obstacles.add_label(label, tip, way)
        obstacles.occupy(at, way)
    for place, sense, text in view.couples:
        at, label = scene.read.at(place), on_one_line(text)
        rim = scene.rim_at(at) * sketch.scale
        radii, ways = ([rim + 2.4], _AROUND) if rim else ([5.5, 8.0], _AROUND + _BETWEEN)
        arrows = [CurvedArrow(way, radius, min(11 / radius, 1.7), False) for radius in radii for way in ways]
        choices = [
            (0.02 * rank + _cost_of_label(sketch, label, at, each), each) for rank, each in enumerate(arrows)
        ]
        best = mark_turn(
            sketch, at, label, sign * sense, sorted(choices, key=lambda each: each[0]), pen="dashed"
        )
        obstacles.add_label(label, at + best.towards * sketch.mm(best.radius), best.towards)


def _cost_of_label(sketch: Sketch, label: str, at: complex, arrow: CurvedArrow) -> float:
    half = sketch.mm(extent(label)[0] / 2)
    middle = at + arrow.towards * sketch.mm(arrow.radius + 3.0) + half * arrow.towards.real
    return sum(sketch.obstacles.cost_of_label(middle + half * share) for share in (-1, 0, 1))
