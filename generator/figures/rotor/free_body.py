"""The free-body diagram of a rotor. Inertial forces are dashed."""

from __future__ import annotations

import cmath
import math

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot
from generator.figures.rotor.bodies import mass_label
from generator.figures.rotor.dimensions import Span
from generator.figures.rotor.elevation import Elevation
from generator.figures.rotor.measures import measures_of
from generator.figures.rotor.scene import Scene
from generator.figures.rotor.sheet import drive_of
from generator.figures.subjects import draw
from generator.mechanics.rotor.bodies import Body, Cylinder, PointMass, Sheet
from generator.mechanics.rotor.description import LoadsView
from generator.mechanics.rotor.frame import ACROSS, ALONG, OUT
from generator.mechanics.rotor.reading import Reading
from generator.model.evaluation import Values

_ROOM = (125.0, 92.0)
_FORCE = 12.0  # millimetres
_ELEMENT = 1.5


@draw.register
def _free_body(subject: LoadsView, values: Values) -> Drawing:
    rotor = subject.rotor
    scene = Scene(rotor, Reading.solved(rotor, values))
    centre = scene.at(subject.centre)

    def paint(view: Elevation) -> None:
        view.paint_rotor(bearings=False)
        _paint_reactions(view, subject)
        if subject.weight:
            _paint_weight(view, centre)
        if subject.inertial:
            for body in rotor.bodies:
                _paint_inertia(view, body, centre if subject.weight else None)
        view.margins.dimension(_bearing_spans(view))
        view.paint_axes(drive_of(rotor) if subject.inertial else None)
        if any(axis == OUT for _, axis, _ in subject.reactions):
            view.sketch.vector(0, _out(scene), rotor.frame.letters[OUT], _FORCE + 9, "thin")

    return Elevation.fit(paint, scene, _ROOM)


def _out(scene: Scene) -> complex:
    """The third axis, drawn askew: towards the reader for an upright shaft, and away for a level one."""
    return cmath.rect(1, math.radians(220 if scene.along == 1j else 40))


def _bearing_spans(view: Elevation) -> list[Span]:
    places = list(view.scene.bearings.values())
    spans = [view.span(measure) for measure in measures_of(view.scene.rotor).straight if measure.along]
    levels = [dot(place, view.scene.along) for place in places]
    return [span for span in spans if any(dot(end, span.direction) in levels for end in span.ends)]


def _paint_reactions(view: Elevation, subject: LoadsView) -> None:
    sketch, scene = view.sketch, view.scene
    for bearing, axis, symbol in subject.reactions:
        at = scene.bearings[bearing]
        if axis == OUT:
            sketch.vector(at, _out(scene), symbol, _FORCE, gap=0.9)
            continue
        direction = scene.along if axis == ALONG else scene.across
        tail = at - sketch.mm(_FORCE + 1) * direction
        sketch.arrow(tail, at - sketch.mm(1) * direction)
        sketch.label(symbol, tail, -direction if axis == ACROSS else scene.across + scene.along, 0.9)
        view.margins.reserve(at, direction * 1j * 2, -direction * (_FORCE + 8 + 2j))
    for bearing, at in scene.bearings.items():
        away = scene.along if dot(at - sum(scene.bearings.values()) / 2, scene.along) > 0 else -scene.along
        sketch.label(bearing.name, at, away + scene.across, 1.6)


def _paint_weight(view: Elevation, centre: complex) -> None:
    bodies = view.scene.rotor.bodies
    mass = mass_label(bodies[0].mass) if len(bodies) == 1 else r"m_{\Sigma}"
    view.sketch.centre_of_mass(centre)
    view.sketch.label("G", centre, -1 + 1j, 1.8)
    view.sketch.vector(centre, -1j, rf"{mass}\,g", _FORCE)


def _paint_inertia(view: Elevation, body: Body, centre: complex | None) -> None:
    """The resultant where it is known to act at the body's centre, and otherwise the forces on elements."""
    scene = view.scene
    letter = scene.rotor.frame.letters[ACROSS]
    if isinstance(body, PointMass):
        _paint_forces(view, scene.arms[body][1], mass_label(body.mass), _radius(body, letter))
    elif isinstance(body, Cylinder) and body.tilt == 0:
        _paint_forces(view, scene.drums[body].centre, mass_label(body.mass), _radius(body, letter))
    else:
        for at in _elements(view, body, centre):
            view.sketch.block(at, 1, _ELEMENT, _ELEMENT, "black")
            _paint_forces(view, at, "", letter)


def _radius(body: PointMass | Cylinder, letter: str) -> str:
    from generator.figures.rotor.measures import length_label

    text = length_label(body.at[0] if isinstance(body, PointMass) else body.centre[0]).removeprefix("-")
    return f"({text})" if "+" in text or "-" in text else text or letter


def _elements(view: Elevation, body: Body, centre: complex | None) -> list[complex]:
    scene = view.scene
    if isinstance(body, Cylinder):
        drum = scene.drums[body]
        lean = math.copysign(0.5, dot(drum.axis, scene.across))
        return [drum.at(lean * end if drum.height else 0.7 * end, 0.6 * end) for end in (1, -1)]
    if isinstance(body, Sheet):
        spots = scene.roomy_spots(body)[:5]
    else:
        assert not isinstance(body, PointMass)
        spots = [
            (start + end) / 2 for start, end in zip(scene.wires[body], scene.wires[body][1:], strict=False)
        ]
    if centre is not None:
        return [max(spots, key=lambda spot: (spot - centre).imag)]
    return [max(spots[:3], key=lambda spot: abs(dot(spot, scene.across)))]


def _paint_forces(view: Elevation, at: complex, mass: str, radius: str) -> None:
    """On a mass, or with no `mass` on an element. The arrow runs on until it is clear of the bodies."""
    sketch, scene = view.sketch, view.scene
    offset = dot(at, scene.across)
    if abs(offset) < 1e-9:
        return
    sign = math.copysign(1, offset)
    outwards = sign * scene.across

    def label(rate: str) -> str:
        return rf"{mass}\,{radius}\,{rate}" if mass else rf"{rate}\,{radius}\,\mathrm{{d}}m"

    edge = view.margins.reach(outwards, 2.5, through=at)
    length = max((edge - abs(offset)) * sketch.scale + 4, _FORCE)
    tip = at + sketch.mm(length) * outwards
    sketch.arrow(at, tip, label(r"\omega^2"), "dashed")
    view.margins.reserve(tip, -outwards * 2j, outwards * (14 + 2j) if scene.along == 1j else 5 * outwards + 7)
    if scene.rotor.torque is not None:
        sketch.vector(at, sign * _out(scene), label(r"\varepsilon"), _FORCE - 2, "dashed")
