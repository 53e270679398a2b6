"""Diagrams of mass geometry: the parts and strips of a rotor, and its centre of percussion."""

from __future__ import annotations

from generator.figures.drawing import Drawing
from generator.figures.geometry import dot
from generator.figures.rotor.bodies import dimension_bodies
from generator.figures.rotor.dimensions import Span
from generator.figures.rotor.elevation import Elevation
from generator.figures.rotor.measures import measures_of
from generator.figures.rotor.scene import Scene
from generator.figures.rotor.sheet import schematic_scene
from generator.figures.subjects import draw
from generator.mechanics.rotor.bodies import Region
from generator.mechanics.rotor.description import PartsView, PercussionView
from generator.mechanics.rotor.frame import ACROSS, ALONG
from generator.mechanics.rotor.integrals import curve_names
from generator.mechanics.rotor.pieces import Piece
from generator.mechanics.rotor.reading import Reading
from generator.model.evaluation import Values

_ROOM = (110.0, 85.0)
_STRIP_WIDTH = 2.0  # millimetres
_STRIP_PLACE = 0.45  # as a share of a region's width


@draw.register
def _parts(subject: PartsView, values: Values) -> Drawing:
    scene = schematic_scene(subject.rotor, values)

    def paint(view: Elevation) -> None:
        view.paint_rotor(bearings=False)
        for number, piece in enumerate(subject.pieces, start=1):
            if piece.region:
                _paint_strip(view, piece.region)
            elif piece.kind in ("rectangle", "triangle"):
                _paint_division(view, piece)
            if len(subject.pieces) > 1 and not piece.region:
                _paint_centroid(view, piece, number)
        dimension_bodies(view.sketch, scene, view.margins)
        view.margins.dimension(map(view.span, measures_of(subject.rotor).straight))
        view.paint_axes()

    return Elevation.fit(paint, scene, _ROOM)


def _paint_division(view: Elevation, piece: Piece) -> None:
    corners = [view.scene.at(corner) for corner in piece.outline]
    view.sketch.line(*corners, corners[0], pen="dashed" if piece.cut else "thin")
    for start, end in zip(corners, corners[1:], strict=False):
        view.margins.add_edge(start, end)


def _paint_centroid(view: Elevation, piece: Piece, number: int) -> None:
    centre = view.scene.at(piece.centre[ACROSS:])
    if piece.kind == "rod":
        view.sketch.pin(centre)
    else:
        view.sketch.dot(centre)
    view.sketch.label(f"G_{{{number}}}", centre, 0.3 + 1j, 2.2 if piece.kind == "point" else 1.2)


def _paint_strip(view: Elevation, region: Region) -> None:
    sketch, scene, read = view.sketch, view.scene, view.scene.read
    letter = scene.rotor.frame.letters[ACROSS]
    near, far = sorted((read(region.start), read(region.end)), key=abs)
    inner = near + _STRIP_PLACE * (far - near)
    outer = inner + sketch.mm(_STRIP_WIDTH) * (1 if far > near else -1)
    (low, far_low), (high, far_high) = (
        [
            place * scene.across + float(read.curve(curve, region.variable, place)) * scene.along
            for place in (inner, outer)
        ]
        for curve in (region.lower, region.upper)
    )
    sketch.polygon((low, far_low, far_high, high), "shaded", "thin")
    for name, start, end, side in zip(
        curve_names(scene.rotor.frame.shaft), (low, high), (far_low, far_high), (-1, 1), strict=True
    ):
        sketch.dot((start + end) / 2, 0.45)
        slope = (end - start) * 1j
        sketch.label(name, (start + end) / 2, slope if dot(slope, side * scene.along) > 0 else -slope, 1.0)
    level = dot(low + high, scene.along) / 2 * scene.along
    outwards = (outer - inner) / abs(outer - inner) * scene.across
    sketch.dimension(level, level + inner * scene.across, letter, offset=0)
    edge = level + outer * scene.across
    sketch.arrow(edge + sketch.mm(6) * outwards, edge, rf"\mathrm{{d}}{letter}", "thin", middle=True)


@draw.register
def _percussion(subject: PercussionView, values: Values) -> Drawing:
    scene = Scene(subject.rotor, Reading.solved(subject.rotor, values))
    centre, point = scene.at(subject.centre), scene.at(subject.point)
    across, along = (subject.rotor.frame.letters[axis] for axis in (ACROSS, ALONG))

    def paint(view: Elevation) -> None:
        view.paint_rotor()
        view.sketch.centre_of_mass(centre)
        view.sketch.dot(point, 0.75)
        view.sketch.label("G", centre, -scene.across + 0.7 * scene.along, 1.8)
        view.sketch.label("P", point, scene.across + 0.7 * scene.along, 1.3)
        view.margins.dimension(
            [
                Span(
                    scene.across, f"{across}_{{G}}", [0], [centre, centre + view.sketch.mm(0.5) * scene.along]
                ),
                Span(
                    scene.across, f"{across}_{{P}}", [0], [point, point + view.sketch.mm(0.5) * scene.along]
                ),
                Span(scene.along, f"{along}_{{P}}", [0], [point]),
            ]
        )
        view.paint_axes()

    return Elevation.fit(paint, scene, _ROOM, point)
