"""Sheets and free bodies of planar systems, for usual and extreme data."""

import functools
from collections import Counter

import pytest
from sympy import Basic, cos, pi, sin

from generator.checks.symbols import symbols_in
from generator.figures.geometry import distance, edges_of, encloses, unit
from generator.figures.kit.labels import on_one_line
from generator.figures.kit.members import BEAM
from generator.figures.lettering import extent
from generator.figures.shapes import Arc, DrawnPolygon, Hatch, Line
from generator.figures.subjects import draw
from generator.mechanics.planar.figure_spec import TrussForcesView
from generator.model.evaluation import Batch, Values
from generator.model.quantities import Given
from tests.figures import planes
from tests.figures.planes import PLANES, F, L, Plane, a, alpha, b, free_bodies, variants

VARIANTS = variants(8)
SOLVABLE = [
    *("sloping_roller", "cantilever", "gerber", "portal", "three_hinged", "inclined_beam", "tee", "roof"),
    *("jib_crane", "boom_and_cylinder", "a_frame", "frame_with_pulley", "particle_on_slope", "band_brake"),
    *("cylinder_in_a_groove", "scissor"),
]


@functools.cache
def described(name):
    return PLANES[name]()


def texts(drawing):
    return Counter(label.text for label in drawing.labels)


def labels_of(name):
    return texts(draw(described(name), VARIANTS[0]))


def bodies_in(drawing):
    return [each.points for each in drawing.shapes if isinstance(each, DrawnPolygon) and each.fill == "light"]


def marks(drawing, text):
    return [named.shape for label, named in drawing.named if label and label.text == text]


@pytest.mark.parametrize("name", PLANES)
def test_a_sheet_shows_every_datum_and_no_label_collides_or_strays(name):
    plane = described(name)
    for values in VARIANTS:
        drawing = draw(plane, values)
        assert drawing.collisions + drawing.strays == []
        assert drawing.width <= 106 and drawing.height <= 100
        shown = {symbol for label in drawing.labels for symbol in symbols_in(label.text)}
        assert [given for given in plane.givens() if not shown.issuperset(symbols_in(given.latex))] == []


@pytest.mark.parametrize("name", PLANES)
def test_dimensions_are_true_to_one_scale_and_angles_to_their_data(name):
    for values in VARIANTS[:3]:
        drawing = draw(described(name), values)
        scales = []
        for given in (a, b, planes.c, planes.h, L, planes.H):
            for line in marks(drawing, given.latex):
                if (
                    isinstance(line, Line)
                    and line.pen == "hair"
                    and abs(line.points[1] - line.points[0]) > 12.1
                ):
                    scales.append(abs(line.points[1] - line.points[0]) / values(given))
        assert scales == pytest.approx(scales[:1] * len(scales))
        for given in (alpha, planes.beta):
            for arc in marks(drawing, given.latex):
                # It stops at the edges of thick bars.
                assert isinstance(arc, Arc) and -1e-9 <= values(given) - abs(arc.sweep) <= 2.3 / arc.radius


@pytest.mark.parametrize(
    ("name", "present", "absent"),
    [
        ("pratt", {"a": 4, "h": 1}, [r"2\,a"]),
        ("roof", {"a": 4, "h": 1}, ["h/2"]),
        ("sloping_roller", {"a": 1, "L": 1, "c": 1, r"\alpha": 1, r"\beta": 1}, []),
        ("cantilever", {r"2\,a": 1, "a": 2, "3": 1, "4": 1}, []),
        ("plain_numbers", {r"1.5\,\mathrm{m}": 1, r"2.5\,\mathrm{kN}": 1, r"60^\circ": 1}, []),
        ("slide_or_tip", {"b": 1, "H": 1, "h": 1, "P": 1, "m": 1}, ["H/2", "b/2"]),
        ("ladder", {"s": 1, "L": 1}, []),
        ("block_on_slope", {r"\alpha": 1, r"\beta": 1}, []),
    ],
)
def test_each_datum_is_dimensioned_as_it_was_given(name, present, absent):
    labels = labels_of(name)
    assert {text: labels[text] for text in (*present, *absent)} == present | dict.fromkeys(absent, 0)


@pytest.mark.parametrize(
    "name", ["two_cables", "ring_spring_pulley", "frame_with_pulley", "block_on_slope", "tackle"]
)
def test_lengths_that_only_lay_out_the_figure_are_not_dimensioned(name):
    assert [text for text in labels_of(name) if r"\mathrm{m}" in text or r"\ell" in text] == []


def test_a_bar_is_measured_alike_however_its_end_is_given():
    def labels(place):
        plane = Plane()
        A = plane.point("A", (0, 0))
        plane.bar(A, B := plane.point("B", place(A))).force(F, at=B)
        plane.clamp(A)
        return texts(draw(plane, VARIANTS[0]))

    polar = labels(lambda A: A.polar(L, alpha))
    assert (
        polar
        == labels(lambda A: (L * cos(alpha), L * sin(alpha)))
        == Counter(["A", "B", "F", "L", r"\alpha"])
    )


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("eighths", range(8))
def test_a_force_points_the_way_it_acts(eighths, sign):
    plane = Plane()
    A, C, B = plane.points(A=(0, 0), C=(a, 0), B=(L, 0))
    plane.bar(A, B).force(sign * F, at=C, angle=eighths * pi / 4)
    (arrow,) = marks(draw(plane, VARIANTS[0]), "F")
    assert unit(arrow.points[1] - arrow.points[0]) == pytest.approx(sign * 1j ** (eighths / 2))


def test_a_difference_keeps_its_sign_right_for_any_data():
    x = Given("x", "m", 1, 9)
    plane = Plane()
    A, B = plane.points(A=(0, 0), B=(x - b, 0))
    plane.bar(A, B)
    batch = Batch.of_data({x: [5, 1], b: [2, 3]})
    assert [set(texts(draw(plane, Values(batch, index)))) - {"A", "B"} for index in (0, 1)] == [
        {"x - b"},
        {"b - x"},
    ]


@pytest.mark.parametrize("name", SOLVABLE)
def test_a_free_body_shows_each_action_in_its_sense(name):
    views = free_bodies(described(name))
    assert views
    for view in views:
        for values in VARIANTS[:4]:
            drawing = draw(view, values)
            assert drawing.collisions + drawing.strays == [] and drawing.width <= 110
            assert not Counter(on_one_line(each.label) for each in view.actions if each.label) - texts(
                drawing
            )
            for action in view.actions:
                drawn = marks(drawing, action.label)
                if len(drawn) == texts(drawing)[action.label] and action.direction:
                    way = complex(*map(values, action.direction.xy))
                    assert any(abs(unit(line.points[1] - line.points[0]) - way) < 1e-6 for line in drawn)
                elif drawn and not action.direction:
                    assert (drawn[0].sweep < 0) == action.size.could_extract_minus_sign()


def test_only_reactions_have_hollow_heads():
    (view,) = free_bodies(described("sloping_roller"))
    shapes = draw(view, VARIANTS[0]).shapes
    assert sum(isinstance(shape, DrawnPolygon) and shape.fill == "white" for shape in shapes) == 3


def test_a_truss_is_lettered_with_its_forces():
    plane = described("cantilever_truss")
    struts = plane._description.struts
    view = TrussForcesView(plane._description, tuple(zip(struts, (2 * F, -F, 0 * F), strict=False)))
    drawing = draw(view, VARIANTS[0])
    assert texts(drawing).keys() >= {"+12", "-6", "0", r"[\mathrm{kN}]"} and drawing.collisions == []


def test_no_variant_after_the_first_needs_algebra(monkeypatch):
    plane = described("inclined_beam")
    subjects = [plane, *free_bodies(plane)]
    for subject in subjects:
        draw(subject, VARIANTS[0])
    made = []
    new = Basic.__new__
    monkeypatch.setattr(Basic, "__new__", lambda cls, *args: made.append(cls) or new(cls, *args))
    for subject in subjects:
        draw(subject, VARIANTS[1])
    assert made == []


@pytest.mark.parametrize(
    ("formula", "label"),
    [
        (r"\frac{2\,a}{3}", r"2\,a/3"),
        (r"\frac{a + b}{2\,c}", r"(a + b)/(2\,c)"),
        (r"\frac{1}{3}\,\left(a + b\right)", "(a + b)/3"),
        (r"\frac{1}{2}\,h\,q", r"h\,q/2"),
        (r"\frac{2}{3}\,q\,a", r"(2/3)\,q\,a"),
        (r"\frac{\sqrt{a^{2} + h^{2}}}{3}", r"\surd (a^{2} + h^{2})/3"),
        (r"F_{AC} = k\,\Delta l", r"F_{AC} = k\,\Delta l"),
    ],
)
def test_a_formula_is_set_on_one_line(formula, label):
    assert on_one_line(formula) == label and extent(label)[0] > 0


def test_a_load_along_a_bar_shows_both_its_intensities():
    plane = Plane()
    plane.bar(*plane.points(A=(0, 0), B=(L, 0))).distributed((planes.q, planes.q2), angle="right")
    assert texts(draw(plane, VARIANTS[0])) == Counter(["A", "B", "L", "q", "q_{2}"])


def test_a_flat_truss_lists_the_forces_that_find_no_room():
    plane = described("roof")
    struts = plane._description.struts
    view = TrussForcesView(
        plane._description, tuple((strut, -F * (1 + n) / 7) for n, strut in enumerate(struts))
    )
    drawings = [draw(view, values) for values in VARIANTS]
    for drawing in drawings:
        assert drawing.collisions == [] and sum(label.text.count("-") for label in drawing.labels) == len(
            struts
        )
    assert any("KC: -" in label.text for drawing in drawings for label in drawing.labels)


def test_no_wall_runs_through_a_wedge_that_slides_under_it():
    for values in VARIANTS:
        drawing = draw(described("two_wedges"), values)
        bodies = [edges_of(points) for points in bodies_in(drawing)]
        roots = [
            row.start + step * row.step + 0.2 * row.tick
            for row in drawing.shapes
            if isinstance(row, Hatch)
            for step in range(row.ticks)
        ]
        assert (
            len(bodies) == 2 and roots and not any(encloses(body, root) for body in bodies for root in roots)
        )


def test_jaws_touch_at_the_point_that_is_dimensioned():
    plane = Plane()
    E, A, B = plane.points(E=(0, 0), A=(L, L / 6), B=(L, -L / 6))
    upper, _ = plane.bar(E, A), plane.bar(E, B)
    plane.contact(E, slope=0, on=upper)
    drawing = draw(plane, VARIANTS[0])
    lines = [each.points for each in drawing.shapes if isinstance(each, Line) and len(each.points) == 2]
    extension = min(start.real for start, end in lines if abs(start.real - end.real) < 1e-6)
    tips = [min(point.real for point in jaw) for jaw in bodies_in(drawing)]
    assert tips == pytest.approx([extension - BEAM] * 2, abs=0.1)


@pytest.mark.parametrize("thirtieths", range(4, 15))
def test_a_coordinates_arrow_keeps_off_the_edge_of_its_block(thirtieths):
    plane = Plane()
    cart = plane.block(plane.point("A", (0, 0)), width=L, height=thirtieths * L / 30, mass=1)
    plane.rest(cart)
    plane.coordinate("x", cart, "right")
    drawing = draw(plane, VARIANTS[0])
    (block,) = bodies_in(drawing)
    middles = [sum(arrow.points) / 2 for arrow in marks(drawing, "x")]
    assert middles and min(distance(at, edge) for at in middles for edge in edges_of(block)) > 0.8
