"""The sheet's figure of a linkage, measured on the finished drawing against the data."""

import cmath
import math

import pytest

from generator.figures.lettering import box_of
from generator.figures.linkage.sheet import LARGEST
from generator.figures.render.svg import to_svg
from generator.figures.shapes import Arc, Hatch, Line
from generator.figures.subjects import draw
from generator.problems.bank import load_problem
from tests.figures.linkages import BANK, SAMPLES, arrows, rods, seeded_values, subjects_of, values_of


def sheet(problem, **data):
    return draw(problem.model, values_of(problem, **data))


def bank(problem_id):
    return load_problem(problem_id).problem


def texts(drawing):
    return [label.text for label in drawing.labels]


def place_of(drawing, text):
    left, bottom, right, top = box_of(drawing.labels[texts(drawing).index(text)])
    return complex(left + right, bottom + top) / 2


@pytest.mark.parametrize("problem_id", BANK)
@pytest.mark.sweep(3)
def test_every_figure_of_seeded_variants_is_clear_and_fits(problem_id):
    model, *diagrams = subjects_of(bank(problem_id))
    for values in seeded_values(problem_id, 25):
        figure, others = draw(model, values), [draw(subject, values) for subject in diagrams]
        assert figure.width <= LARGEST[0]
        assert figure.height <= LARGEST[1]
        assert len(to_svg(figure)) < 5500
        assert all(drawing.width <= 172 for drawing in others)
        assert [fault for drawing in (figure, *others) for fault in drawing.collisions] == []


@pytest.mark.parametrize("name", SAMPLES)
def test_other_linkages_show_each_datum_and_joint_once(name):
    problem = SAMPLES[name]()
    figure, *others = (draw(subject, values_of(problem)) for subject in subjects_of(problem))
    joints = [joint.label for joint in problem.model._poses()[0].joints.values()]
    data = [given.latex for given in problem.givens.values()]
    assert sorted(texts(figure)) == sorted([*joints, *data, "x", "y", "+"])
    assert [fault for drawing in (figure, *others) for fault in drawing.collisions] == []


@pytest.mark.parametrize("problem_id", BANK)
def test_a_sheet_names_nothing_but_joints_and_data(problem_id):
    problem = bank(problem_id)
    figure = sheet(problem)
    joints = {joint.label for joint in problem.model._poses()[0].joints.values()}
    data = {name: given.latex for name, given in problem.givens.items()}
    undrawn = {data[name] for name in ("dt", "phi2", "phi3", "phi4") if name in data}
    assert set(texts(figure)) == (joints | {*data.values(), "x", "y", "+"}) - undrawn


@pytest.mark.parametrize(
    ("r", "rod", "e", "phi"), [(100, 250, 50, 45), (60, 270, -80, 160), (150, 300, 20, 290)]
)
def test_the_offset_crank_slider_is_to_scale(r, rod, e, phi):
    figure = sheet(bank("offset-crank-slider"), r=r, L=rod, e=e, phi=phi)
    (axle, pin), (start, slider) = rods(figure)
    scale = abs(pin - axle) / r
    assert start == pin
    assert pin - axle == pytest.approx(cmath.rect(r * scale, math.radians(phi)))
    assert abs(slider - pin) == pytest.approx(rod * scale)
    assert (slider - axle).imag == pytest.approx(e * scale)
    assert slider.real > pin.real
    for name, joint in zip("ABC", (axle, pin, slider), strict=True):
        assert abs(place_of(figure, name) - joint) < 7.5
    assert min(axle.imag, slider.imag) < place_of(figure, "e").imag < max(axle.imag, slider.imag)


def test_the_other_branch_is_drawn_as_such():
    (axle, _), (pin, slider) = rods(sheet(SAMPLES["other branch"]()))
    assert slider.real < pin.real
    assert slider.imag < axle.imag


@pytest.mark.parametrize("phi", [20, 65, 140, 250])
def test_the_angle_runs_from_the_x_direction_to_the_crank(phi):
    figure = sheet(bank("offset-crank-slider"), phi=phi)
    axle = rods(figure)[0][0]
    (arc,) = (shape for shape in figure.shapes if isinstance(shape, Arc) and shape[::4] == (axle, "thin"))
    assert arc.start == 0
    assert 0 <= (math.radians(phi) - arc.sweep) * arc.radius < 2  # the rest is the arrowhead


@pytest.mark.parametrize(
    ("name", "senses"), [("six-bar", [1]), ("other branch", [-1]), ("upright engine", [1, 1])]
)
def test_curved_arrows_show_the_given_sense(name, senses):
    arcs = [
        shape for shape in sheet(SAMPLES[name]()).shapes if isinstance(shape, Arc) and shape.pen == "medium"
    ]
    assert [math.copysign(1, arc.sweep) for arc in arcs] == senses
    assert len({arc.at(0.5) for arc in arcs}) == len(arcs)


def test_straight_arrows_show_the_given_directions():
    def directions(problem):
        return [math.degrees(cmath.phase(tip - tail)) for tail, tip in arrows(sheet(problem), "thick")]

    assert directions(bank("two-rod-chain")) == pytest.approx([90, 0])
    assert directions(SAMPLES["ladder on a slope"]()) == pytest.approx([35 - 180])


def test_a_negative_datum_does_not_turn_its_arrow():
    problem = bank("sliders-on-arc")
    assert sheet(problem, aA=-2) == sheet(problem, aA=2)


def test_the_figure_shows_the_first_crank_angle_that_is_asked():
    problem = bank("crank-slider")
    figure = sheet(problem, needed=problem.needed(["vB2", "x3"]))
    axle, pin = rods(figure)[0]
    assert math.degrees(cmath.phase(pin - axle)) == pytest.approx(135)
    assert problem.givens["phi2"].latex in texts(figure)


def test_a_steep_rod_does_not_run_through_its_guide():
    def walls(figure):
        return sum(isinstance(shape, Hatch) for shape in figure.shapes)

    assert walls(sheet(bank("sliding-rod"), theta=45)) == 2
    assert walls(sheet(bank("crank-slider"))) == 3  # the support, and both sides of the piston


def test_offsets_from_one_axis_share_one_centre_line():
    figure = sheet(bank("slotted-link"))
    assert sum(isinstance(shape, Line) and shape.pen == "chain" for shape in figure.shapes) == 1


@pytest.mark.parametrize("phi", [40, 125])
def test_a_yokes_stem_runs_from_its_slot_and_is_not_hinged_to_the_pivot(phi):
    *stem, (axle, pin) = rods(sheet(SAMPLES["Scotch yoke"](), phi=phi))
    assert stem[0][0] == pytest.approx(complex(pin.real, axle.imag))
    assert (stem[-1][1] - stem[0][0]) / abs(pin - axle) == pytest.approx(180 / 100)
    assert not any(start.real - 2 < axle.real < end.real + 2 for start, end in stem)


@pytest.mark.parametrize("phi", [20, 35, 50, 65])
def test_a_cranks_arc_does_not_end_at_its_block(phi):
    figure = sheet(bank("slotted-link"), phi=phi)
    axle, pin = rods(figure)[0]
    (arc,) = (shape for shape in figure.shapes if isinstance(shape, Arc) and shape[::4] == (axle, "thin"))
    assert not -2 < arc.radius - abs(pin - axle) < 8
