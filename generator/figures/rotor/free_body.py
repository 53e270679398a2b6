"""The free-body diagram of a rotor. Inertial forces are dashed."""

from __future__ import annotations

import cmath
import functools
import itertools
import math

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot
from generator.figures.rotor.elevation import Elevation
from generator.figures.rotor.labels import as_factor, length_label, mass_label
from generator.figures.rotor.measures import Measure, measures_of
from generator.figures.rotor.outline import distance
from generator.figures.rotor.scene import Scene
from generator.figures.subjects import draw
from generator.mechanics.rotor.bodies import Body, Cylinder, PointMass, Sheet, Wire
from generator.mechanics.rotor.description import Description, LoadsView
from generator.mechanics.rotor.frame import ACROSS, ALONG, OUT
from generator.mechanics.rotor.unknowns import typical_sign
from generator.model.evaluation import Values

# In millimetres on paper.
_ROOM = (115.0, 98.0)
_FORCE = 11.0
_ELEMENT = 1.4
_LABEL = 14 + 5j  # room for the label of an inertial force


@draw.register
def _free_body(subject: LoadsView, values: Values) -> Drawing:
    rotor = subject.rotor
    scene = Scene.solved(rotor, values)
    centre = scene.at(subject.centre)

    def paint(view: Elevation) -> None:
        view.paint_free_body()
        _paint_reactions(view, subject)
        view.sketch.centre_of_mass(centre)
        view.sketch.label("G", centre, -1 + 0.5j if subject.weight else 0.4 + 1j, 1.8)
        if subject.weight:
            mass = as_factor(mass_label(rotor.bodies[0].mass)) if len(rotor.bodies) == 1 else r"m_{\Sigma}"
            view.sketch.vector(centre, -1j, rf"{mass}\,g", _FORCE)
        for body in rotor.bodies if subject.inertial else ():
            _paint_inertia(view, body, centre)
        view.dimension(_bearing_measures(rotor), side=1 if scene.along == 1j else -1j)
        view.paint_axes(scene.drive if subject.inertial else None)
        if any(axis == OUT for _, axis, _ in subject.reactions):
            view.sketch.vector(0, _out(scene), rotor.frame.letters[OUT], _FORCE + 9, "thin")

    return Elevation.fit(paint, scene, _ROOM)


def _out(scene: Scene) -> complex:
    """The third axis, drawn askew: towards the reader for an upright shaft, and away for a level one."""
    return cmath.rect(1, math.radians(220 if scene.along == 1j else 40))


@functools.lru_cache(maxsize=64)
def _bearing_measures(rotor: Description) -> list[Measure]:
    """The dimensions that lead to a bearing, which are the arms of the reactions."""
    seats = {(0, bearing.at) for bearing in rotor.bearings}
    return [measure for measure in measures_of(rotor).straight if measure.along and seats & set(measure.ends)]


def _paint_reactions(view: Elevation, subject: LoadsView) -> None:
    sketch, scene = view.sketch, view.scene
    for bearing, axis, symbol in subject.reactions:
        at = scene.bearings[bearing]
        if axis == OUT:
            sketch.vector(at, _out(scene), symbol, _FORCE, gap=0.9)
            continue
        direction = scene.along if axis == ALONG else scene.across
        if axis == ALONG and min(dot(point, direction) for point in scene.extent) < dot(at, direction):
            at += sketch.mm(1.8) * scene.across  # beside the shaft, which would hide it
        tail = at - sketch.mm(_FORCE + 1) * direction
        sketch.arrow(tail, at - sketch.mm(1) * direction)
        sketch.label(symbol, tail, -direction if axis == ACROSS else scene.across + 0.5 * scene.along, 0.9)
        view.margins.reserve(at, direction * 2j, -direction * (_FORCE + 6 + 2j))
    middle = sum(scene.bearings.values()) / 2
    for bearing, at in scene.bearings.items():
        away = math.copysign(1, dot(at - middle, scene.along)) * scene.along
        sketch.label(bearing.name, at, away + (1 if scene.along == 1j else -1) * scene.across, 1.4)


def _paint_inertia(view: Elevation, body: Body, centre: complex) -> None:
    """The resultant where it is known to act at the body's centre, and otherwise the forces on elements."""
    scene = view.scene
    if isinstance(body, PointMass):
        _paint_forces(view, scene.arms[body][1], _unbalance(body))
    elif isinstance(body, Cylinder) and body.tilt == 0:
        _paint_forces(view, scene.drums[body].centre, _unbalance(body))
    else:
        for at in _elements(view, body, centre):
            view.sketch.block(at, 1, _ELEMENT, _ELEMENT, "black")
            _paint_forces(view, at, rf"#\,{scene.rotor.frame.letters[ACROSS]}\,\mathrm{{d}}m")


@functools.lru_cache(maxsize=256)
def _unbalance(body: PointMass | Cylinder) -> str:
    radius = body.at[0] if isinstance(body, PointMass) else body.centre[0]
    factors = mass_label(body.mass), length_label(typical_sign(radius) * radius)
    return r"\,#\,".join(map(as_factor, factors)) if all(factors) else ""


def _elements(view: Elevation, body: Sheet | Wire | Cylinder, centre: complex) -> list[complex]:
    """Both ends of a tilted body, to show the couple; in a plate, a place well away from the weight."""
    scene = view.scene
    if isinstance(body, Cylinder):
        drum = scene.drums[body]
        lean = math.copysign(0.5, dot(drum.axis, scene.across))
        return [drum.at(lean * end if drum.height else 0.7 * end, 0.55 * end) for end in (1, -1)]
    if isinstance(body, Wire):
        rods = itertools.pairwise(scene.wires[body])
        spots = [start + share * (end - start) for start, end in rods for share in (0.35, 0.7)]
        return [max(spots, key=lambda spot: min(abs(dot(spot, scene.across)), abs(spot - centre)))]
    force = view.sketch.mm(_FORCE)

    def room(spot: tuple[float, complex]) -> float:
        inside, at = spot
        sign = math.copysign(1, dot(at, scene.across))
        arrows = [(at, at + 9 * force * sign * scene.across), (at, at + force * sign * _out(scene))]
        weight = [centre - share * force * 1j for share in (0, 0.5, 1)]
        return min(1.6 * inside, *(distance(point, arrow) for point in weight for arrow in arrows))

    return [max(scene.spots_within(body), key=room)[1]]


def _paint_forces(view: Elevation, at: complex, label: str) -> None:
    """In the label, # stands for the squared speed or the acceleration. The arrow runs on past the bodies."""
    sketch, scene = view.sketch, view.scene
    offset = dot(at, scene.across)
    if abs(offset) < 1e-9:
        return
    sign = math.copysign(1, offset)
    outwards = sign * scene.across
    length = max((view.margins.reach(outwards, 2.5, through=at) - abs(offset)) * sketch.scale + 4, _FORCE)
    sketch.vector(at, outwards, label.replace("#", r"\omega^2"), length, "dashed")
    size = _LABEL if scene.along == 1j else complex(_LABEL.imag, _LABEL.real)
    view.margins.reserve(at, -outwards * size.imag * 0.5j, outwards * (length + size.real + size.imag * 0.5j))
    if scene.rotor.torque is not None:
        sketch.vector(at, sign * _out(scene), label.replace("#", r"\varepsilon"), _FORCE - 2, "dashed")
