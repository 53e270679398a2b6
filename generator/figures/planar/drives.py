"""Paints what only a moving system has: tracks, teeth, belts, torsion springs and its arrows."""

from __future__ import annotations

import cmath
import math

from sympy import Expr

from generator.figures.geometry import distance, unit
from generator.figures.kit.labels import formula_label
from generator.figures.kit.marks import CurvedArrow, mark_turn
from generator.figures.kit.obstacles import cheapest
from generator.figures.kit.sketch import Sketch
from generator.figures.planar.named_bodies import travel_start
from generator.figures.planar.outlines import note_circle
from generator.figures.planar.reader import amount_label
from generator.figures.planar.scene import PlaneScene
from generator.mechanics.planar.elements import Mesh, PlaneCoordinate, Rope, Solid, Strut, TorsionSpring, Wrap
from generator.mechanics.planar.generic import SKETCHED
from generator.model.quantities import Given

# Millimetres.
_TOOTH, _PITCH, _ARROW = 0.55, 1.5, 8.0
_PIECE = 1.3  # radians of a ring, in a close-up
_AROUND = [cmath.rect(1, math.tau * step / 12) for step in (3, 2, 4, 1, 5, 9, 8, 10, 0, 6, 7, 11)]


def paint_drives(sketch: Sketch, scene: PlaneScene) -> None:
    """After the bodies, and before their supports."""
    plane, read = scene.plane, scene.read
    for track, wheel in plane.fixed_circles():
        centre, radius = read.at(track.centre), read(track.radius)
        is_inside = abs(read.at(wheel.centre) - centre) < radius and read(wheel.radius) < radius
        if not scene.is_close_up:
            start, sweep = 0.0, math.tau
            note_circle(sketch, scene, centre, radius)
        else:
            start, sweep = cmath.phase(read.at(wheel.centre) - centre) - _PIECE / 2, _PIECE
        sketch.curved_ground(centre, radius, start, sweep, not is_inside)
        sketch.obstacles.add(
            *sketch.obstacles.arc(centre, radius * sketch.scale + is_inside, start, sweep), width=1.0
        )
    for mesh in plane.meshes:
        _paint_mesh(sketch, scene, mesh)
    for spring in plane.torsion_springs:
        _paint_spiral(sketch, scene, spring)
    for contact in plane.connections:
        if contact.rolling and contact.normal:
            rolling, sizes = contact.rolling, [(contact.friction, "")] * bool(contact.rolling.track)
            sizes += [(rolling.kinetic, "")] * (rolling.kinetic != contact.friction) + [
                (rolling.resistance, "m")
            ]
            if text := r",\ ".join(amount_label(size, kind) for size, kind in sizes if size is not None):
                below = -read.way(contact.normal)
                at = (
                    read.at(contact.at)
                    + below * sketch.mm(2)
                    - below * sketch.mm(4) * 1j * (1 if below.real >= 0 else -1)
                )
                at = read.at(contact.at) if scene.has_prism else at  # whose face has no hatching
                sketch.label(text, at, below, 0.8)
                sketch.obstacles.add_label(text, at, below)


def _paint_mesh(sketch: Sketch, scene: PlaneScene, mesh: Mesh) -> None:
    read = scene.read
    if mesh.slack:
        for ends in (mesh.places, (mesh.slack.start, mesh.slack.end)):
            sketch.line(*map(read.at, ends))
            sketch.obstacles.add(*map(read.at, ends), width=0.3)
        return
    for wheel in (each for each in mesh.wheels if each.radius != 0 and each.body):
        centre, radius = read.at(wheel.centre), read(wheel.radius)
        mates = (read.at(each.centre) for each in mesh.wheels if each.radius != 0)
        sketch.obstacles.occupy(centre, *(at - centre for at in mates if at != centre))
        count = max(round(math.tau * radius * sketch.scale / _PITCH), 8)
        for way in (cmath.rect(1, math.tau * step / count) for step in range(count)):
            sketch.line(centre + radius * way, centre + (radius - sketch.mm(1.6 * _TOOTH)) * way, pen="thin")
    for wheel in mesh.wheels:
        _label_teeth(sketch, scene, wheel)


def _label_teeth(sketch: Sketch, scene: PlaneScene, wheel: Wrap) -> None:
    """Where its radius is only a number of teeth times a length that lays out the figure."""
    lengths = {each: 1 for each in wheel.radius.free_symbols if each.name.startswith(SKETCHED)}
    first = next(each for mesh in scene.plane.meshes for each in mesh.wheels if each.radius == wheel.radius)
    if (
        lengths
        and first is wheel
        and isinstance(teeth := wheel.radius.xreplace(lengths).as_coeff_Mul()[1], Given)
    ):
        centre, radius = scene.read.at(wheel.centre), scene.read(wheel.radius)
        way = cheapest(
            [(0.02 * rank, way) for rank, way in enumerate(_AROUND)],
            lambda way: sketch.obstacles.cost_of_label(centre + (radius - sketch.mm(3)) * way),
        )
        sketch.label(formula_label(teeth), centre + radius * way, -way, 1.3)
        sketch.obstacles.add_label(formula_label(teeth), centre + radius * way, -way, 1.3)


def _paint_spiral(sketch: Sketch, scene: PlaneScene, spring: TorsionSpring) -> None:
    at, end = scene.read.at(spring.at), sketch.obstacles.free_side(scene.read.at(spring.at)) or 1j
    coil = [cmath.rect(1.3 + 3.0 * step / 48, math.tau * 2.4 * (step / 48 - 1)) for step in range(49)]
    sketch.line(*sketch.offsets(at, end, *coil, 6.0), pen="thin")
    tip = at + unit(end) * sketch.mm(6.0)
    if not spring.other:
        low, high = sketch.offsets(tip, end, -1.8j, 1.8j)
        sketch.ground(low, high, unit(end))
    sketch.obstacles.add(at, at, width=4.4)
    sketch.obstacles.add(at, tip + unit(end) * sketch.mm(1.5), width=1.8)
    sketch.obstacles.occupy(at, end)
    sizes = ((spring.stiffness, "N*m/rad"), (spring.twist, "rad"))
    text = r",\ ".join(amount_label(size, kind) for size, kind in sizes if size is not None and size != 0)
    side = sketch.obstacles.side_for_label(text, tip, unit(end) * 1j)
    sketch.label(text, tip, side, 2.6)
    sketch.obstacles.add_label(text, tip, side, 2.6)


def paint_coordinates(sketch: Sketch, scene: PlaneScene) -> None:
    """Each with its given rates. One that only serves to give those is not named itself."""
    for coordinate in scene.plane.coordinates:
        kind = "m" if coordinate.direction else "rad"
        rates = ((coordinate.velocity, f"{kind}/s"), (coordinate.acceleration, f"{kind}/s^2"))
        given: list[tuple[Expr, str]] = [
            (size, kind) for size, kind in rates if size is not None and size != 0
        ]
        is_named = coordinate.datum is None and (coordinate.acceleration is None or not given)
        is_named &= coordinate.velocity is None or any(body.mass is not None for body in scene.plane.bodies)
        labels = [coordinate.symbol] * (is_named or not given) + [amount_label(*each) for each in given]
        if coordinate.datum is None or given or coordinate.direction:
            _paint_coordinate(sketch, scene, coordinate, r",\ ".join(labels))
        else:
            base, _, index = coordinate.symbol.partition("_")
            _paint_coordinate(sketch, scene, coordinate, rf"\ddot{{{base}}}" + f"_{index}" * bool(index))


def _paint_coordinate(sketch: Sketch, scene: PlaneScene, coordinate: PlaneCoordinate, label: str) -> None:
    read, subject = scene.read, coordinate.subject
    if isinstance(subject, Strut):
        paint_turn(sketch, scene, read.at(subject.ends[0]), coordinate.sense, label, read.at(subject.ends[1]))
    elif coordinate.direction:
        place = (subject.centre or subject.outline[0]) if isinstance(subject, Solid) else subject
        at = scene.strands[place][-1][1] if isinstance(place, Rope) else read.at(place)
        paint_slide(
            sketch, scene, at, read.way(coordinate.direction), label, getattr(subject, "form", "") == "plate"
        )
    elif isinstance(subject, Solid):
        paint_spin(sketch, scene, subject, coordinate.sense, label)


def paint_slide(
    sketch: Sketch, scene: PlaneScene, at: complex, way: complex, label: str, inside: bool = False
) -> None:
    """A thin arrow beside a body, or `inside` it, as near as is clear."""
    if rim := scene.rim_at(at):
        _paint_travel(sketch, scene, at, way, label, rim * sketch.scale)
        return
    options = [
        (
            0.05 * gap + 0.02 * abs(shift) - 0.05 * side.imag - 0.02 * side.real,
            (side, at + sketch.mm(1) * (side * gap + way * shift)),
        )
        for side in (way * 1j, way * -1j)
        for gap in (4.8, 6.0, 8.0, 10.5, 13.0, 16.0, 19.0, 21.5, 25.0, 29.0)
        for shift in (-_ARROW / 2, 0.0, 4.0, -_ARROW)
    ]

    def cost(option: tuple[complex, complex]) -> float:
        side, start = option
        tail, tip = sketch.offsets(start, way, -1.0, _ARROW + 1.0)
        middle, aside = (tail + tip) / 2, side * sketch.mm(3.0)
        within = sum(map(scene.covers, (tail, tip, middle))) * (not inside)
        across = sketch.offsets(middle, side, -0.8, 0.8)  # meets an edge that runs along the arrow
        beside = sketch.obstacles.cost(tail + aside, tip + aside) + sketch.obstacles.cost(*across)
        return sketch.obstacles.cost(tail, tip) + 0.7 * beside + within

    if settled := travel_start(sketch, scene, at, way):
        start, side = settled
    else:
        side, start = cheapest(sorted(options, key=lambda each: each[0]), cost)
    tip = start + way * sketch.mm(_ARROW)
    sketch.arrow(start, tip, label, "medium", middle=True, side=side)
    sketch.obstacles.add(start, tip, width=0.7)
    sketch.obstacles.add_label(label, (start + tip) / 2, side)


def _paint_travel(
    sketch: Sketch, scene: PlaneScene, centre: complex, way: complex, label: str, rim: float
) -> None:
    """An arrow beside a wheel would look like its turning, so it starts on a line from the wheel's centre."""
    obstacles = sketch.obstacles

    def cost(option: tuple[complex, float]) -> float:
        side, gap = option
        foot, start = sketch.offsets(centre, side, rim + 0.6, rim + gap)
        tip, aside = start + way * sketch.mm(_ARROW), side * sketch.mm(3.0)
        # Through another point, the line would seem to be that point's.
        passed = any(
            node != centre and distance(node, (centre, start)) < sketch.mm(1) for node in scene.nodes
        )
        return (
            obstacles.cost(foot, start, tip) + 0.7 * obstacles.cost(start + aside, tip + aside) + 9 * passed
        )

    sides = sorted((way * 1j, way * -1j), key=lambda side: -side.imag - 0.4 * side.real)
    options = [
        (0.05 * gap + 0.05 * rank, (side, gap)) for gap in (3.0, 6.0, 9.0) for rank, side in enumerate(sides)
    ]
    side, gap = cheapest(options, cost)
    start, end = sketch.offsets(centre, side, rim + gap, rim + gap + 1.5)
    is_clear = cost((side, gap)) < 1 or obstacles.crowding(centre, way) > 0.9
    if is_clear:
        sketch.line(centre, end, pen="hair")
        obstacles.add(centre, end, width=0.3, weight=0.5)
    else:
        start, side = centre, sides[0]
    tip = start + way * sketch.mm(_ARROW)
    sketch.arrow(start, tip, label, "medium", middle=is_clear, side=side, first=not is_clear)
    obstacles.add(start, tip, width=0.7)
    obstacles.add_label(label, *((start + tip) / 2, side) if is_clear else (tip, way))
    obstacles.occupy(centre, side if is_clear else way)


def paint_spin(sketch: Sketch, scene: PlaneScene, body: Solid, sense: int, label: str) -> None:
    """Round a disc's rim, or across a bar, about its fixed pin if it has one."""
    assert body.centre
    if body.form != "bar":
        paint_turn(
            sketch,
            scene,
            scene.read.at(body.centre),
            sense,
            label,
            rim=max(map(scene.read, body.radii), default=0.0),
        )
        return
    pins = [*(each.at for each in scene.plane.connections), *(each.at for each in scene.plane.hinges)]
    held = [at for at in pins if at in body.points]
    pivot = scene.read.at(held[0] if held else body.outline[0])
    paint_turn(sketch, scene, pivot, sense, label, max(scene.path(body), key=lambda end: abs(end - pivot)))


def paint_turn(
    sketch: Sketch,
    scene: PlaneScene,
    at: complex,
    sense: int,
    label: str,
    tip: complex | None = None,
    rim: float = 0.0,
) -> None:
    if tip is None:
        outer = max(rim * sketch.scale, 3.0)
        radii = [(0.0, outer + 2.2), (0.3, outer + 4.5), *([(0.25, outer - 2.8)] if outer > 9 else [])]
        places = [
            (cost + 0.02 * rank, way, radius) for cost, radius in radii for rank, way in enumerate(_AROUND)
        ]
        # A point of the rim needs the room there for its name, and by another wheel it would seem that one's.
        on_rim = [unit(node - at) for node in scene.nodes if rim and math.isclose(abs(node - at), rim)]
        on_rim += [
            unit(centre - at) for centre, size in scene.circles if math.isclose(abs(centre - at), rim + size)
        ]
        places = [
            (cost + any(abs(way - each) < 0.8 for each in on_rim), way, radius)
            for cost, way, radius in places
        ]
        # Beyond a fixed ring, the arrow would seem to be the ring's.
        for ring, _ in scene.plane.fixed_circles():
            centre, size = scene.read.at(ring.centre), scene.read(ring.radius)
            if abs(at - centre) < size and at != centre:
                within = [
                    each for each in places if abs(at + each[1] * sketch.mm(each[2] + 3) - centre) < size
                ]
                places = within or places
    else:
        length = abs(tip - at) * sketch.scale
        shares = (0.7, 0.82, 0.55, 0.4, 0.3)
        # Over a wheel that the bar carries, the arrow would seem to be the wheel's.
        wheels = [(centre, size + sketch.mm(2)) for centre, size in scene.circles if centre != at]
        wheels += [(node, sketch.mm(3.5)) for node in scene.nodes]  # and a point needs room for its name
        over = [
            any(abs(at + share * (tip - at) - centre) < size for centre, size in wheels) for share in shares
        ]
        places = [
            (0.05 * rank + 2 * over[rank], unit(tip - at), max(share * length, 5.0))
            for rank, share in enumerate(shares)
        ]
    choices = [
        (
            cost + 0.5 * sketch.obstacles.cost_of_label(at + way * sketch.mm(radius + 2.8)) * (tip is None),
            CurvedArrow(way, radius, min((_ARROW + 2 * (tip is not None)) / radius, 1.6), tip is not None),
        )
        for cost, way, radius in places
    ]
    best = mark_turn(sketch, at, label, sense, sorted(choices, key=lambda each: each[0]))
    sketch.obstacles.add_label(label, at + best.towards * sketch.mm(best.radius), best.towards)
