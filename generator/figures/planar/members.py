"""Paints the bodies, the members between them and their joints."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection

from generator.figures.geometry import Edge, area_of, distance, dot, edges_of, unit
from generator.figures.kit import members
from generator.figures.kit.members import BEAM, STRUT, Ending, label_beside
from generator.figures.kit.obstacles import cheapest
from generator.figures.kit.sketch import PIN_RADIUS, Sketch
from generator.figures.planar.named_bodies import CUT_WEIGHT, paint_brackets
from generator.figures.planar.outlines import (
    BALL,
    ROUND,
    SMALL_BLOCK,
    between_skins,
    hub_at,
    note_circle,
    occupy_along,
    slope_at,
)
from generator.figures.planar.reader import amount_label, name_label
from generator.figures.planar.ropes import paint_rope
from generator.figures.planar.scene import PlaneScene
from generator.figures.shapes import Fill
from generator.mechanics.planar.elements import Solid, Strut

# Millimetres.
_EYES = {"pin": PIN_RADIUS, "hinge": 1.25, "ring": 1.2, "pulley": 1.9}
_PIN_IN_BEAM, _WHEEL = 0.65, 1.7
_HOLDS_NAME = 6.5  # the radius of a wheel that has room for its name
_WIDTHS = {
    "bar": STRUT + 0.1,
    "cable": 0.3,
    "spring": members.COIL,
    "cylinder": members.BARREL,
    "damper": 1.7,
}
_FILLS: dict[str, Fill] = {"block": "shaded", "wheel": "shaded", "pulley": "white"}  # by a body's noun
_ORDER = ("plate", "block", "disc", "bar")


def paint_members(sketch: Sketch, scene: PlaneScene, but: Collection[Strut] = ()) -> None:
    """Bodies, struts and ropes, but neither supports nor joints."""
    bodies, struts = scene.showing.bodies, [strut for strut in scene.showing.struts if strut not in but]
    for form in _ORDER:
        if form == "bar":
            for strut in struts:
                if strut.kind in ("bar", "cylinder"):
                    paint_strut(sketch, scene, strut)
        own = (body for body in bodies if body.form == form)
        for body in sorted(
            own,
            key=lambda body: (-max(map(scene.read, body.radii), default=0.0), not _is_darker(scene, body)),
        ):
            {"bar": _paint_bar, "disc": _paint_disc}.get(form, _paint_plate)(sketch, scene, body)
    paint_brackets(sketch, scene)
    for strut in struts:
        if strut.kind in ("cable", "spring", "damper"):
            paint_strut(sketch, scene, strut)
    for rope in scene.showing.ropes:
        paint_rope(sketch, scene, rope)
    for body, look in scene.plan.joints.looks.items():
        at = scene.read.at(body.outline[0])
        if look == "block":
            _paint_small_block(sketch, scene, at)
        elif look == "ball":
            sketch.circle(at, sketch.mm(BALL), "light")
            sketch.obstacles.add(at, at, width=BALL)


def paint_joints(sketch: Sketch, scene: PlaneScene, cut_free: bool = False) -> None:
    for node, mark in scene.plan.joints.marks.items():
        at = scene.nodes[node]
        if mark in _EYES:
            radius = _PIN_IN_BEAM if mark == "pin" and at not in scene.loose else _EYES[mark]
            sketch.pin(at, radius, "light" if mark == "pulley" else "white")
            sketch.obstacles.add(at, at, width=_EYES[mark] + 0.1)
        if mark == "wheel":
            _paint_wheel(sketch, scene, at)
        if mark in ("dot", "anchor", "pulley"):
            is_on_rim = any(math.isclose(abs(at - centre), radius) for centre, radius in scene.circles)
            sketch.dot(at, 0.75 if is_on_rim and scene.plane.meshes else 0.45)  # or it is lost among teeth
    for body, look in scene.plan.joints.looks.items():
        at = scene.read.at(body.outline[0])
        if cut_free and body.noun:
            sketch.block(at, 1, CUT_WEIGHT.real, CUT_WEIGHT.imag)
            sketch.obstacles.add(at, at, width=CUT_WEIGHT.imag / 2)
        elif cut_free and look == "crate":
            sketch.mass(at, 1.1)
            sketch.obstacles.add(at, at, width=1.1)


def name_points(sketch: Sketch, scene: PlaneScene, names: dict[complex, str] | None = None) -> None:
    """Call it when all that leaves the points is drawn, but before the dimensions."""
    joints, obstacles = scene.plan.joints, sketch.obstacles
    names = {scene.nodes[node]: name_label(name) for node, name in joints.names.items()} | (names or {})
    for at, name in names.items():
        side = obstacles.free_side(at) or 1 + 1j
        gap = max(min(obstacles.covered(at, unit(side), 0.0), 5.0), hub_at(sketch, scene, at)) + 0.7
        side, gap = _off_other_wheels(sketch, scene, name, at) or (side, gap)
        sketch.label(name, at, side, max(gap, 1.3))
        obstacles.add_label(name, at, side, gap, weight=0.3)


def _off_other_wheels(
    sketch: Sketch, scene: PlaneScene, name: str, at: complex
) -> tuple[complex, float] | None:
    """The side and the gap for the name of a wheel that is too small to hold it, and touches another."""
    rim = scene.rim_at(at)
    mates = [
        unit(centre - at) for centre, radius in scene.circles if math.isclose(abs(centre - at), rim + radius)
    ]
    ways = [way for way in ROUND if all(dot(way, mate) < 0.1 for mate in mates)]
    if not (mates and ways and 0 < rim * sketch.scale < _HOLDS_NAME):
        return None
    gap = rim * sketch.scale + 0.7

    def cost(way: complex) -> float:
        return sketch.obstacles.cost_of_label(at + way * sketch.mm(gap + 2.0))

    return cheapest([(0.0, way) for way in ways], cost), gap


def paint_strut(sketch: Sketch, scene: PlaneScene, strut: Strut, ends: Edge | None = None) -> None:
    """The whole of it, or else the part between these `ends`."""
    start, end = ends or between_skins(sketch, scene, *map(scene.read.at, strut.ends))
    if strut.kind == "bar" or (ends and strut.kind == "cylinder"):
        members.draw_strut(sketch, start, end)
    elif strut.kind == "cylinder":
        members.draw_cylinder(sketch, start, end)
    elif strut.kind == "damper" and not ends:
        members.draw_damper(sketch, start, end)
    elif strut.kind == "spring" and not ends:
        members.draw_spring(sketch, start, end)
    else:
        sketch.line(start, end)
    start, end = ends or map(scene.read.at, strut.ends)
    if strut.kind in ("spring", "cylinder", "damper"):
        sketch.obstacles.add(start, end, width=0.3)
        sketch.obstacles.add(
            start + 0.3 * (end - start), start + 0.7 * (end - start), width=_WIDTHS[strut.kind]
        )
    else:
        sketch.obstacles.add(start, end, width=_WIDTHS[strut.kind])
    sketch.obstacles.occupy(start, end - start)
    sketch.obstacles.occupy(end, start - end)


def label_struts(sketch: Sketch, scene: PlaneScene) -> None:
    """With a spring's data, and any name that is not just those of the ends."""
    for strut in scene.showing.struts:
        texts = [name_label(strut.name)] if strut.name != "".join(end.name for end in strut.ends) else []
        data = ((strut.stiffness, "N/m"), (strut.natural, "m"), (strut.force, "N"), (strut.damping, "N*s/m"))
        texts += [amount_label(size, unit) for size, unit in data if size is not None]
        if text := r",\ ".join(filter(None, texts)):
            label_beside(
                sketch,
                text,
                (scene.read.at(strut.ends[0]), scene.read.at(strut.ends[1])),
                _WIDTHS[strut.kind],
            )
    for rope in scene.showing.ropes:
        runs = scene.strands[rope]
        label_beside(sketch, name_label(rope.name), max(runs, key=lambda run: abs(run[1] - run[0])), 0.0)


def _is_darker(scene: PlaneScene, bar: Solid) -> bool:
    """Two bars that meet twice close a ring, and would be taken for one piece or for a truss."""
    later = itertools.takewhile(lambda body: body is not bar, reversed(scene.plane.bodies))
    return bar.form == "bar" and any(
        body.form == "bar" and len(set(body.outline) & set(bar.outline)) > 1 for body in later
    )


def _paint_bar(sketch: Sketch, scene: PlaneScene, bar: Solid) -> None:
    path = scene.path(bar)
    places = scene.showing.path(bar)
    first: Ending = "round" if scene.plan.joints.is_rounded(places[0]) else "square"
    last: Ending = "round" if scene.plan.joints.is_rounded(places[-1]) else "square"
    legs = list(itertools.pairwise(path))
    tips = [scene.nodes[node] for node in scene.plan.joints.branches[bar]]
    arms = [(_foot(tip, min(legs, key=lambda leg: distance(tip, leg))), tip) for tip in tips]
    arms = [(root, tip) for root, tip in arms if abs(tip - root) > sketch.mm(BEAM)]
    drawn = [
        _short_of_contact(sketch, scene, path[0], path[1]),
        *path[1:-1],
        _short_of_contact(sketch, scene, path[-1], path[-2]),
    ]
    members.draw_beam(
        sketch,
        drawn,
        (first, last),
        [(root, _short_of_contact(sketch, scene, tip, root)) for root, tip in arms],
        "shaded" if _is_darker(scene, bar) else "light",
    )
    for start, end in (*legs, *arms):
        inset = unit(end - start) * sketch.mm(BEAM)
        from_start = start + inset * (start == path[0] and first == "square")
        sketch.obstacles.add(
            from_start, end - inset * (end == path[-1] and last == "square"), width=BEAM + 0.1
        )
        occupy_along(sketch, scene, (start, end))


def _short_of_contact(sketch: Sketch, scene: PlaneScene, tip: complex, root: complex) -> complex:
    """So that a bar's rounded end, or the wheel on it, touches another body and does not sink into it."""
    read, back = scene.read, unit(root - tip)
    for each in scene.plane.connections if len(scene.showing.bodies) > 1 else ():
        if each.kind in ("contact", "roller") and each.other and each.normal and read.at(each.at) == tip:
            is_on_bar = any(tip not in leg and distance(tip, leg) < sketch.mm(0.05) for leg in scene.legs)
            clear = (_WHEEL if each.kind == "roller" else BEAM) + BEAM * is_on_bar
            normal = read.way(each.normal)
            lean = dot(back, normal)
            if each.kind == "contact" and each.other.form == "bar" and not is_on_bar and abs(lean) > 0.01:
                # Two ends that meet, as jaws do, part sideways, so that they still touch at the point.
                return tip + normal * math.copysign(sketch.mm(BEAM), lean)
            steepness = max(abs(lean), 0.4)
            return tip + back * min(sketch.mm(clear / steepness), abs(root - tip) / 2)
    return tip


def _paint_wheel(sketch: Sketch, scene: PlaneScene, at: complex) -> None:
    roots = [end for leg in scene.legs if at in leg for end in leg if end != at]
    centre = _short_of_contact(sketch, scene, at, roots[0]) if len(roots) == 1 else at
    sketch.pin(centre, _WHEEL)
    sketch.dot(centre, 0.45)
    sketch.obstacles.add(centre, centre, width=_WHEEL)


def _foot(point: complex, leg: Edge) -> complex:
    start, end = leg
    return start + (end - start) * min(max(((point - start) / (end - start)).real, 0.0), 1.0)


def _paint_plate(sketch: Sketch, scene: PlaneScene, body: Solid) -> None:
    for ring in scene.rings[body]:
        is_hole = body.shapes and area_of(ring) < 0
        sketch.polygon(ring, "white" if is_hole else _FILLS.get(body.noun, "light"), "medium")
        sketch.obstacles.add(*ring, ring[0], width=0.2)
        for edge in edges_of(ring) if len(ring) < 16 else ():
            occupy_along(sketch, scene, edge)
    for at in scene.nodes:
        ways = [way for way in ROUND if scene.covers(at + way * sketch.mm(0.5))]
        sketch.obstacles.occupy(at, *ways[: len(ways) % len(ROUND)])


def _paint_disc(sketch: Sketch, scene: PlaneScene, body: Solid) -> None:
    centre = scene.read.at(body.outline[0])
    for rank, radius in enumerate(sorted(map(scene.read, body.radii), reverse=True)):
        sketch.circle(centre, radius, "white" if rank % 2 else _FILLS.get(body.noun, "light"))
        note_circle(sketch, scene, centre, radius)
    sketch.dot(centre, 0.45)


def _paint_small_block(sketch: Sketch, scene: PlaneScene, at: complex) -> None:
    along = slope_at(scene, at)
    sketch.block(at, along, SMALL_BLOCK.real, SMALL_BLOCK.imag)
    run = (SMALL_BLOCK.real - SMALL_BLOCK.imag) / 2
    sketch.obstacles.add(*sketch.offsets(at, along, -run, run), width=SMALL_BLOCK.imag / 2)
