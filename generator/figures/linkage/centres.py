"""Instant centres, with the velocities that they give."""

from __future__ import annotations

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot, unit
from generator.figures.linkage.mechanism import Mechanism, point_of
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.mechanics.linkage.diagrams import Centre, InstantCentres
from generator.model.evaluation import Values

_ROOM = (120.0, 85.0)
_LONGEST_ARROW = 17.0
_FAR = 1.6  # times the mechanism's size: a centre beyond this would shrink it too much
_ENDLESS = 1e6


@draw.register
def draw_centres(diagram: InstantCentres, values: Values) -> Drawing:
    mechanism = Mechanism(diagram.pose, values)
    size = mechanism.size()
    places = [(centre, point_of(centre.position, values)) for centre in diagram.centres]
    near = [place for _, place in places if abs(place - mechanism.middle) < _FAR * size]

    def paint(sketch: Sketch) -> None:
        mechanism.paint(sketch)
        _velocities(sketch, mechanism, diagram.velocities)
        for centre, place in places:
            if place in near:
                _near_centre(sketch, mechanism, centre, place)
            else:
                _far_centre(sketch, mechanism, centre, place if abs(place) < _ENDLESS * size else None)
        mechanism.name_joints(sketch)

    return Sketch.fit(paint, mechanism.extent() + near, _ROOM, margin=15)


def _velocities(sketch: Sketch, mechanism: Mechanism, velocities: tuple[tuple[str, str], ...]) -> None:
    fastest = max((abs(mechanism.velocity(name)) for name, _ in velocities), default=0.0)
    for name, label in velocities:
        velocity = mechanism.velocity(name)
        if abs(velocity) > 1e-9 * fastest:
            # However slow, it must show its direction from under the pin.
            length = max(_LONGEST_ARROW * abs(velocity) / fastest, 3.0)
            sketch.vector(mechanism.at[name], velocity, label, length)
            mechanism.occupy(name, velocity)


def _ray(sketch: Sketch, mechanism: Mechanism, name: str, end: complex) -> None:
    at, velocity = mechanism.at[name], mechanism.velocity(name)
    sketch.line(at, end, pen="dashed")
    mechanism.occupy(name, end - at)
    if (
        mechanism.pose.joints[name].kind not in ("slider", "block")
        and abs(end - at) > sketch.mm(5)
        and velocity
    ):
        sketch.right_angle(at, end - at, velocity)


def _near_centre(sketch: Sketch, mechanism: Mechanism, centre: Centre, place: complex) -> None:
    rays = [name for name in centre.points if abs(mechanism.at[name] - place) > sketch.mm(0.1)]
    for name in rays:
        _ray(sketch, mechanism, name, place)
    inwards = unit(sum(unit(mechanism.at[name] - place) for name in rays))
    if all(abs(point - place) > sketch.mm(0.1) for point in mechanism.at.values()):
        sketch.dot(place)
    sketch.label(centre.label, place, -inwards)
    shortest = min((abs(mechanism.at[name] - place) * sketch.scale for name in rays), default=0.0)
    # Between the rays if they are long, and otherwise behind the centre's name.
    towards, radius = (inwards, 7.0) if shortest > 16 else (-inwards, 10.0)
    sketch.turn(place, centre.omega_label, mechanism.values(centre.omega), towards, radius, 10 / radius)


def _far_centre(sketch: Sketch, mechanism: Mechanism, centre: Centre, place: complex | None) -> None:
    """The rays break off, pointing to the centre. With no place, they are parallel: the link translates."""
    first, last = mechanism.at[centre.points[0]], mechanism.at[centre.points[-1]]
    normal = unit(mechanism.velocity(centre.points[0])) * 1j
    normal = normal if dot(normal, 0.1 + 1j) > 0 else -normal
    label = centre.label if place is not None else rf"{centre.label} \to \infty"
    for name in centre.points:
        at = mechanism.at[name]
        direction = normal if place is None else unit(place - at)
        end = at + direction * sketch.mm(14)
        _ray(sketch, mechanism, name, end)
        sketch.vector(end, direction, label, 4, "thin")
    if place is None:
        sketch.label_line(f"{centre.omega_label} = 0", first, last, -normal)
    else:
        radius = max(0.35 * abs(last - first) * sketch.scale, 6.0)
        sketch.turn(
            first, centre.omega_label, mechanism.values(centre.omega), last - first, radius, 10 / radius
        )
