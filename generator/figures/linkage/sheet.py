"""A linkage's figure for the sheet: to scale, with what is given and nothing that is asked."""

from __future__ import annotations

from generator.figures.canvas import SHEET
from generator.figures.drawing import Drawing
from generator.figures.geometry import bounds
from generator.figures.linkage import dimensions, marks
from generator.figures.linkage.mechanism import Mechanism
from generator.figures.linkage.posture import Posture
from generator.figures.sketch import Sketch
from generator.figures.subjects import draw
from generator.mechanics.linkage.linkage import Linkage
from generator.model.evaluation import Values

# Sizes in millimetres.
TALLEST = 92.0
_LEGIBLE_LINK = 17.0
_MARGIN = 8.0


@draw.register
def draw_linkage(linkage: Linkage, values: Values) -> Drawing:
    poses = linkage._poses()
    pose = next((pose for pose in poses if pose.angle is None or values.needs(pose.angle)), poses[0])
    posture = Posture(pose, values)
    extent = posture.extent + [dimensions.foot_of(posture, offset) for offset in pose.offsets]
    # A tall mechanism takes more than the usual height if its shortest link needs it.
    _, bottom, _, top = bounds(extent)
    wanted = (top - bottom) * _LEGIBLE_LINK / posture.shortest_link() + 2 * _MARGIN
    room = (SHEET[0], min(max(SHEET[1], wanted), TALLEST))
    return Sketch.fit(lambda sketch: _paint(Mechanism(sketch, posture)), extent, room, _MARGIN)


def _paint(mechanism: Mechanism) -> None:
    """What has the least choice of place comes first."""
    pose = mechanism.pose
    mechanism.paint()
    for guide in pose.guides:
        dimensions.mark_guide_radius(mechanism, guide)
    for angle in pose.angles:
        marks.mark_angle(mechanism, angle)
    for turning in pose.turnings:
        marks.mark_turning(mechanism, turning)
    for push in pose.pushes:
        marks.mark_push(mechanism, push)
    for link in (*pose.bars, *pose.spans):
        if link.label:
            dimensions.mark_length(mechanism, link.start, link.end, link.label)
    for offset in pose.offsets:
        dimensions.mark_offset(mechanism, offset)
    for disc in pose.discs:
        dimensions.mark_disc(mechanism, disc)
    mechanism.finish()
    mechanism.sketch.axes_aside()
