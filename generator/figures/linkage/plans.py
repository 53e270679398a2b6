"""A velocity or acceleration plan, with the table of its vectors and the mechanism to scale."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence

from generator.figures.drawing import Drawing
from generator.figures.geometry import bounds
from generator.figures.kit.bundles import thinness
from generator.figures.kit.labels import measured_label
from generator.figures.kit.scales import (
    FINE,
    narrow_scale_bar,
    per_centimetre,
    round_up,
    scale_label,
)
from generator.figures.kit.sketch import Sketch
from generator.figures.kit.tucking import tucked
from generator.figures.kit.vector_diagrams import DiagramArrow
from generator.figures.lettering import extent
from generator.figures.linkage.plan_polygons import plan_arrows, plan_polygon
from generator.figures.linkage.posture import Posture, point_of
from generator.figures.linkage.scene import LinkageScene
from generator.figures.subjects import draw
from generator.mechanics.linkage.figure_spec import Plan, PlanPart, Pose
from generator.model.evaluation import Values
from grader.core.units import unit_latex

# Sizes in millimetres. A room is for the lines, without their labels.
_PAGE, _COLUMN = 172.0, 104.0  # the widest figure, and the widest that text can stand beside
_BESIDE_TEXT, _BETWEEN_LABELS = (47.0, 50.0), (40.0, 50.0)  # the second if the labels at its sides are wide
_OVER_TABLE = (80.0, 38.0)  # beside text, for a flat plan
_AMID, _ALONE = (54.0, 52.0), (108.0, 74.0)  # in the page's width, with the mechanism and without it
_PAIRED, _STACKED = (92.0, 58.0), (92.0, 50.0)  # for all the parts of a plan together
_THIN_AMID, _THIN_ALONE = (90.0, 72.0), (108.0, 76.0)  # the most for a plan whose lines run close
_THIN_PARTS = (108.0, 100.0)
_LEGEND = 48.0  # its width, of which a slanting plan may overhang a part
_DISTINCT, _TOLD_BY_ENDS = 3.5, 8.0  # lines this far apart are easily told, and so are lines this short
_PER_ARROW, _LOWEST = 9.0, 45.0  # of height
_OVER_PLAN, _BEFORE_PLAN = (58.0, 24.0), (42.0, 42.0)  # for the mechanism
_GAP, _ROW, _BETWEEN_COLUMNS = 3.0, 4.7, 2.6
_FLAT = 24.0  # a lower plan has no room for labels between its rays

_SCALES = sorted((*FINE, 1.2, 6))  # a plan must fill its room


@draw.register
def draw_plan(plan: Plan, values: Values) -> Drawing:
    if plan.parts:
        return _in_parts(plan, values)
    if plan.beside_text:
        room = _BESIDE_TEXT
        drawing = _with_table(plan, values, room, 1.0)
        if drawing.width > _COLUMN:
            drawing = _with_table(plan, values, _BETWEEN_LABELS, 1.0)
            room = _BETWEEN_LABELS
        if drawing.width > _COLUMN or _is_cramped(plan, values, room):
            polygon, table, bar = _pieces(plan, values, _OVER_TABLE)
            drawing = _in_column(polygon, _in_row(table, bar, gap=_GAP))
        return _in_column(_mechanism(plan.pose, values, _OVER_PLAN), drawing) if plan.pose else drawing
    width, highest = _AMID if plan.pose else _ALONE
    height = min(max(_PER_ARROW * len(plan.arrows), _LOWEST), highest)
    before = [_mechanism(plan.pose, values, _BEFORE_PLAN)] if plan.pose else []
    if larger := _thin_plan(plan, values, (width, height), before):
        return larger
    drawing = _with_table(plan, values, (width, height), _GAP)
    while (row := _in_row(*before, drawing, gap=_GAP)).width > _PAGE and width > _BETWEEN_LABELS[0] / 2:
        width *= 0.8
        drawing = _with_table(plan, values, (width, height), _GAP)
    return row


def _thin_plan(
    plan: Plan, values: Values, room: tuple[float, float], before: list[Drawing]
) -> Drawing | None:
    """Larger than its usual room if its lines run close. A flat one then stands over its table."""
    places = [point_of(place, values) for _, place in plan.nodes]
    finest = per_centimetre(places, _THIN_AMID if plan.pose else _THIN_ALONE, _SCALES)
    for scale in _larger([plan], values, finest, per_centimetre(places, room, _SCALES)):
        polygon, legend = plan_polygon(plan, values, scale), _legend(plan, values, scale)
        if (row := _tucked_row(*before, polygon, _in_column(*legend))).width <= _PAGE:
            return row
        over = _in_column(polygon, _in_row(*legend, gap=_GAP))
        if (row := _in_row(*before, over, gap=_GAP)).width <= _PAGE and row.height <= _THIN_PARTS[1]:
            return row
    return None


def _in_parts(plan: Plan, values: Values) -> Drawing:
    """To one scale, with the table of them all: two in a row, or one under another if that is larger."""
    boxes = [bounds(point_of(place, values) for _, place in part.nodes) for part in plan.parts]
    sizes = [complex(right - left, top - bottom) for left, bottom, right, top in boxes]
    pairs = [slice(first, first + 2) for first in range(0, len(sizes), 2)]
    paired = complex(max(sum(sizes[row]).real for row in pairs), max(size.imag for size in sizes))
    stacked = complex(max(size.real for size in sizes), sum(sizes).imag)
    scale, rows, width = min(
        (per_centimetre([0, paired], _PAIRED, _SCALES), pairs, paired.real),
        (
            per_centimetre([0, stacked], _STACKED, _SCALES),
            [slice(at, at + 1) for at in range(len(sizes))],
            stacked.real,
        ),
        key=lambda layout: layout[0],
    )
    widest, height = stacked.real, sum(max(size.imag for size in sizes[row]) for row in rows)
    finest = per_centimetre([0, complex(widest, height)], _THIN_PARTS, _SCALES)
    finest = max(finest, per_centimetre([0, width], (_PAGE - _LEGEND / 2, 1), _SCALES))
    for larger in _larger(plan.parts, values, finest, scale):
        polygons = [plan_polygon(part, values, larger) for part in plan.parts]
        drawn = _in_column(*(_tucked_row(*polygons[row]) for row in rows))
        if (drawing := _tucked_row(drawn, _in_column(*_legend(plan, values, larger)))).width <= _PAGE:
            return drawing
    while True:
        polygons = [plan_polygon(part, values, scale) for part in plan.parts]
        drawn = _in_column(*(_in_row(*polygons[row], gap=2 * _GAP) for row in rows))
        drawing = _in_row(drawn, _in_column(*_legend(plan, values, scale)), gap=2 * _GAP)
        if drawing.width <= _PAGE or 10 * width / scale < _PAIRED[0] / 2:
            return drawing
        scale = round_up(1.01 * scale, _SCALES)


def _larger(parts: Sequence[Plan | PlanPart], values: Values, finest: float, usual: float) -> Iterator[float]:
    """The scales to try before the usual one, from the one that parts lines which nearly coincide."""
    lines = ([arrow[:2] for arrow in plan_arrows(part.arrows, values)] for part in parts)
    gap = min(thinness(each, usual * _TOLD_BY_ENDS / 10) for each in lines)
    scale = round_up(min(max(10 * gap / _DISTINCT, finest), usual), _SCALES)
    while scale < 0.99 * usual:
        yield scale
        scale = round_up(1.01 * scale, _SCALES)


def _with_table(plan: Plan, values: Values, room: tuple[float, float], gap: float) -> Drawing:
    polygon, table, bar = _pieces(plan, values, room)
    return _in_row(polygon, _in_column(table, bar), gap=gap)


def _is_cramped(plan: Plan, values: Values, room: tuple[float, float]) -> bool:
    """Whether it is so flat that it needs the table's width too."""
    places = [point_of(place, values) for _, place in plan.nodes]
    _, bottom, _, top = bounds(places)
    return 10 * (top - bottom) / per_centimetre(places, room, _SCALES) < _FLAT


def _pieces(plan: Plan, values: Values, room: tuple[float, float]) -> tuple[Drawing, Drawing, Drawing]:
    """The polygon, its table and its scale bar."""
    scale = per_centimetre([point_of(place, values) for _, place in plan.nodes], room, _SCALES)
    return plan_polygon(plan, values, scale), *_legend(plan, values, scale)


def _legend(plan: Plan, values: Values, scale: float) -> tuple[Drawing, Drawing]:
    """The table and the scale bar."""
    shown_in, segments = values.unit(plan.unit), [each.segment for each in plan.arrows]
    return _table(plan_arrows(plan.arrows, values), segments, scale, shown_in), narrow_scale_bar(
        scale, shown_in
    )


def _in_row(*parts: Drawing, gap: float) -> Drawing:
    """With their middles at one height."""
    centred = (part.moved_to(-0.5j * part.height) for part in parts)
    return functools.reduce(lambda left, right: left.beside(right, gap, level=True), centred)


def _tucked_row(*parts: Drawing) -> Drawing:
    return functools.reduce(lambda left, right: tucked(left, right, 2.5 * _GAP), parts)


def _in_column(*parts: Drawing) -> Drawing:
    return functools.reduce(lambda upper, lower: upper.above(lower, _GAP), parts)


def _table(arrows: Sequence[DiagramArrow], segments: Sequence[str], scale: float, unit_name: str) -> Drawing:
    """Each magnitude is from the length as it is printed, so that the row's arithmetic holds."""
    rows = [("", "", r"\mathrm{cm}", unit_latex(unit_name, "en"))]
    for arrow, segment in zip(arrows, segments, strict=True):
        if (length := abs(arrow.head - arrow.tail) / scale) > 1e-9:
            size = measured_label(round(length, 2) * scale, figures=1 + (length >= 0.1) + (length >= 1))
            rows.append((arrow.label, segment, f"{length:.2f}", size))
    sketch, left = Sketch(), _BETWEEN_COLUMNS / 2
    for column in zip(*rows, strict=True):
        for row, cell in enumerate(column):
            if cell:
                sketch.text(cell, complex(left, -_ROW * row - bool(row)))
        left += max((extent(cell)[0] for cell in column if cell), default=0.0) + _BETWEEN_COLUMNS
    for height in (4.2, -1.8, 1.6 - _ROW * len(rows)):
        sketch.line(1j * height, complex(left - _BETWEEN_COLUMNS / 2, height), pen="hair")
    return sketch.finish()


def _mechanism(pose: Pose, values: Values, room: tuple[float, float]) -> Drawing:
    """The plan's lines are parallel or square to its links."""
    posture = Posture(pose, values)
    scale = per_centimetre(posture.extent, room, _SCALES)
    sketch, caption = Sketch(10 / scale), Sketch()
    scene = LinkageScene(sketch, posture)
    scene.paint(light=True)
    scene.name_joints()
    caption.text(scale_label(scale, values.unit("m")), 0)
    drawing = sketch.finish()
    if room == _OVER_PLAN:
        return _in_row(drawing, caption.finish(), gap=_GAP)
    return drawing.above(caption.finish(), 1.0)
