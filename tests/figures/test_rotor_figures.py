"""Rotors' figures are measured as a reader would: from the finished lines and labels."""

import cmath
import functools
import itertools
import math
import random
import re

import pytest

from generator.exam.questions import pose_alone
from generator.figures.geometry import area_of, distance
from generator.figures.kit.plates import outline
from generator.figures.lettering import box_of
from generator.figures.shapes import Arc, DrawnCircle, DrawnPolygon, Line
from generator.figures.subjects import draw
from generator.model.evaluation import Batch, Values
from generator.problems.bank import load_problem
from generator.typeset.arrangement import TEXT_WIDTH
from generator.variants.parts import trial_of
from generator.variants.sampling import Sampler
from generator.variants.streams import seed_of
from mechexam import Given, Problem, Rotor
from tests.figures.linkages import arrows, subjects_of
from tests.figures.rotors import ROTORS
from tests.support import MistakenBatch

BALANCED = ["cutout-plate", "parabolic-plate", "bracket-plate", "two-plane-balancing"]
BANK = ["spin-up-plate", "tilted-cylinder", "eccentric-disc", "notched-plate", *BALANCED]
OUTSIDE = {make.__name__: make for make in ROTORS}
COUNT = 40


@functools.cache
def sample(name):
    """The problem and a batch of its variants."""
    if name in OUTSIDE:
        problem, dice = OUTSIDE[name](), random.Random(name)
        data = {given: dice.choices(given.grid.values, k=COUNT) for given in problem.givens.values()}
        return problem, Batch.of_data(data)
    source = load_problem(name)
    posed = pose_alone(source).forms[0]
    drawn = Sampler(posed, 1).draw([seed_of("figures", index) for index in range(COUNT)])
    return source.problem, trial_of(posed, drawn).exact


def figures(name, kind="Rotor"):
    """Each variant's drawing, with its data and answers by name."""
    problem, batch = sample(name)
    subject = next(subject for subject in subjects_of(problem) if type(subject).__name__ == kind)
    quantities = problem.givens | {key: asked.step for key, asked in problem.answers.items()}
    for index in range(COUNT):
        values = Values(batch, index, problem.needed(problem.ask))
        yield draw(subject, values), {key: values(quantity) for key, quantity in quantities.items()}


def texts(drawing):
    return [label.text for label in drawing.labels]


def place_of(drawing, text):
    left, bottom, right, top = box_of(next(label for label in drawing.labels if label.text == text))
    return complex(left + right, bottom + top) / 2


def plates(drawing):
    return [
        shape.points for shape in drawing.shapes if isinstance(shape, DrawnPolygon) and shape.pen == "thick"
    ]


def is_head(shape):
    return isinstance(shape, DrawnPolygon) and shape.fill == "black" and len(shape.points) == 3


def dimension(drawing, text):
    """From tip to tip of the arrowheads on the dimension line that is nearest to this label."""
    shapes, at = drawing.shapes, place_of(drawing, text)
    lines = [
        (distance(at, line.points), (first.points[0], second.points[0]))
        for first, second, line in zip(shapes, shapes[1:], shapes[2:], strict=False)
        if is_head(first) and is_head(second) and isinstance(line, Line) and line.pen == "hair"
    ]
    return min(lines, key=lambda line: line[0])[1]


def length(drawing, text):
    start, end = dimension(drawing, text)
    return abs(end - start)


def masses(drawing):
    return [
        shape.centre
        for shape in drawing.shapes
        if isinstance(shape, DrawnCircle) and 1.4 < shape.radius < 1.6
    ]


@pytest.mark.parametrize("name", [*BANK, *OUTSIDE])
@pytest.mark.sweep(5)
def test_labels_are_clear_and_figures_fit_the_page(name):
    problem, batch = sample(name)
    assert len(subjects_of(problem)) > 1
    for subject, index in itertools.product(subjects_of(problem), range(COUNT)):
        drawing = draw(subject, Values(batch, index))
        assert drawing.collisions == [], (subject, index)
        assert drawing.width <= TEXT_WIDTH and drawing.height <= 110, (subject, index)


@pytest.mark.parametrize("name", [*BANK, *OUTSIDE])
def test_every_datum_of_the_rotor_is_labelled(name):
    symbols = [given.latex for given in sample(name)[0].model.givens()]
    assert symbols
    for drawing, _ in figures(name):
        written = {word for text in texts(drawing) for word in re.split(r", |\\,|/", text)}
        assert written >= set(symbols)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("spin-up-plate", "A B M_{0} a g h l m x y y z z"),
        ("tilted-cylinder", r"B H O \alpha \omega l l/2 m r y z"),
        ("eccentric-disc", r"B O \omega e l m r s y z"),
        ("cutout-plate", r"A B \omega b c d h m w x y"),
        ("bracket-plate", r"A B \omega a b c h_{1} h_{2} k\,c m m_{b} x y"),
        ("governor_arm", r"A B D,m_{2} L \alpha \omega g l m_{1} s y z"),
        ("arched_flag", r"0.1\,\mathrm{m} A B \omega a f h l m x y"),
    ],
)
def test_a_sheet_has_these_labels_and_no_others(name, expected):
    drawing, _ = next(figures(name))
    assert sorted(text.replace(" ", "") for text in texts(drawing)) == sorted(expected.split())


@pytest.mark.parametrize(
    ("name", "kind", "lengths"),
    [
        ("spin-up-plate", "Rotor", "l a h"),
        ("tilted-cylinder", "Rotor", "l H r"),
        ("eccentric-disc", "Rotor", "l e r s"),
        ("notched-plate", "Rotor", "h w p q"),
        ("notched-plate", "PercussionView", "yP xP xG"),
        ("cutout-plate", "Rotor", "h w d"),
        ("cutout-plate", "BalancedView", "c b"),
        ("parabolic-plate", "Rotor", "h2 h1 a"),
        ("parabolic-plate", "BalancedView", "xM yM"),
        ("bracket-plate", "PartsView", "h1 h2 a"),
        ("two-plane-balancing", "Rotor", "l z1 z2 z3"),
        ("drilled_plate", "Rotor", "w h p q s"),
        ("governor_arm", "Rotor", "l s L"),
        ("hanging_drum", "Rotor", "l c H r e"),
    ],
)
def test_dimension_lines_are_to_one_scale(name, kind, lengths):
    for drawing, data in figures(name, kind):
        scales = [length(drawing, re.sub(r"(?<=.)(.)", r"_{\1}", key)) / data[key] for key in lengths.split()]
        assert scales == pytest.approx([scales[0]] * len(scales))


def test_a_plate_and_its_dimensions_meet_at_the_true_corners():
    for drawing, data in figures("notched-plate"):
        w, h, p, q = (data[key] * length(drawing, "h") / data["h"] for key in "whpq")
        assert plates(drawing)[0] == pytest.approx((0, w, p + q * 1j, w + h * 1j, h * 1j))
        assert sorted(end.real for end in dimension(drawing, "p")) == pytest.approx([0, p])
        assert sorted(end.imag for end in dimension(drawing, "q")) == pytest.approx([0, q])


def test_a_curved_edge_follows_its_formula():
    for drawing, data in figures("parabolic-plate"):
        scale = length(drawing, "a") / data["a"]
        curve = [point / scale for point in plates(drawing)[0] if point.imag / scale < data["h1"] * 0.999]
        assert len(curve) > 15
        assert [point.imag for point in curve] == pytest.approx(
            [data["h1"] * math.sqrt(point.real / data["a"]) for point in curve]
        )


def test_a_cylinder_leans_by_its_angle_towards_minus_y():
    for drawing, data in figures("tilted-cylinder"):
        low, high = sorted(dimension(drawing, "H"), key=lambda end: end.imag)
        assert cmath.phase((high - low) / 1j) == pytest.approx(data["alpha"])
        (arc,) = (shape for shape in drawing.shapes if isinstance(shape, Arc))
        assert arc.start == pytest.approx(math.pi / 2) and 0 < arc.sweep <= data["alpha"] + 1e-9


def test_each_given_angle_has_an_end_view_of_its_own():
    for drawing, data in figures("two-plane-balancing"):
        hubs = [shape.centre for shape in drawing.shapes if isinstance(shape, Arc)]
        assert min(abs(first - second) for first, second in itertools.combinations(hubs, 2)) > 20
        tips = [tip for tip in masses(drawing) if abs(tip.imag - hubs[0].imag) < 13]
        turns = [cmath.phase(tip - hub) % math.tau for tip, hub in zip(tips, hubs, strict=True)]
        assert turns[1:4] == pytest.approx([data[key] for key in ("phi1", "phi2", "phi3")])


@pytest.mark.parametrize("name", [*BANK, "horn_plate"])
def test_a_sheet_does_not_depend_on_any_answer(name):
    problem, batch = sample(name)
    spoiled = MistakenBatch(batch.known, instead={step: 3 * step.formula + 1 for step in problem.steps})
    for asked in problem.answers.values():
        assert (spoiled[asked.step] != batch[asked.step]).all()
    for index in range(5):
        assert draw(problem.model, Values(spoiled, index)) == draw(problem.model, Values(batch, index))


def test_the_balanced_plate_as_drawn_is_in_balance():
    for drawing, _ in figures("cutout-plate", "BalancedView"):
        (ring,) = plates(drawing)
        static = product = 0.0
        for a, b in itertools.pairwise((*ring, ring[0])):
            twice = a.real * b.imag - b.real * a.imag
            static += twice * (a.real + b.real)
            product += twice * (a.real * (2 * a.imag + b.imag) + b.real * (a.imag + 2 * b.imag))
        assert (static, product) == pytest.approx((0, 0), abs=1e-4)


def test_both_polygons_of_a_balanced_shaft_close():
    for drawing, _ in figures("two-plane-balancing", "PolygonsView"):
        sides = [
            (line.points[0], head.points[0])
            for head, line in itertools.pairwise(drawing.shapes)
            if is_head(head) and isinstance(line, Line)
        ]
        assert len(sides) == 9
        for polygon in (sides[:5], sides[5:]):
            assert all(min(abs(tip - tail) for tail, _ in polygon) < 1e-6 for _, tip in polygon)
            assert abs(sum(tip - tail for tail, tip in polygon)) < 1e-6


def test_a_free_body_has_each_reaction_and_each_kind_of_load():
    drawing, _ = next(figures("spin-up-plate", "LoadsView"))
    loads = {
        r"m\,g",
        r"\omega^2\,y\,\mathrm{d}m",
        r"\varepsilon\,y\,\mathrm{d}m",
        r"M_{0},\,\omega,\,\varepsilon",
    }
    assert set(texts(drawing)) >= {"X_{A}", "Y_{A}", "Z_{A}", "X_{B}", "Y_{B}", *loads}
    drawing, _ = next(figures("eccentric-disc", "LoadsView"))
    assert r"m\,\omega^2\,e" in texts(drawing) and r"m\,g" not in texts(drawing)


@pytest.mark.parametrize("name", ["tilted-cylinder", "eccentric-disc", "two_cranks"])
def test_centrifugal_forces_point_away_from_the_shaft(name):
    for drawing, _ in figures(name, "LoadsView"):
        forces = arrows(drawing, "dashed")
        assert forces and all(tip.real / tail.real > 1 for tail, tip in forces)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("eccentric-disc", {"e": 0}),
        ("eccentric-disc", {"e": 0.0001, "r": 5}),
        ("eccentric-disc", {"r": 0.004, "e": 0.001, "s": 0}),
        ("tilted-cylinder", {"alpha": 0}),
        ("tilted-cylinder", {"alpha": math.pi / 2}),
        ("tilted-cylinder", {"alpha": -0.4, "H": 0.01}),
        ("spin-up-plate", {"a": 0.005}),
        ("spin-up-plate", {"a": 30}),
        ("notched-plate", {"p": 0.001, "q": 0.001}),
        ("bracket-plate", {"h1": 0.5, "h2": 0.5}),
        ("two-plane-balancing", {"phi1": 0, "phi2": 0, "phi3": math.pi, "z1": 0.3, "z2": 0.3}),
    ],
)
def test_an_instructors_own_odd_data_can_be_drawn(name, changes):
    problem, batch = sample(name)
    known = batch.known | {
        problem.givens[key]: batch[problem.givens[key]] * 0 + x for key, x in changes.items()
    }
    for subject in subjects_of(problem):
        drawing = draw(subject, Values(Batch(known)))
        assert drawing.collisions == [] and drawing.width <= TEXT_WIDTH


def test_a_slender_plate_with_two_curved_edges_can_be_drawn():
    a, f = Given("a", "cm", 50, 50), Given("f", "cm", 1, 1)
    rotor = Rotor("y", speed=3)
    rotor.plate(2).region(
        0, a, lower=lambda x: -f * x * (a - x) / a**2, upper=lambda x: f * x * (a - x) / a**2
    )
    problem = Problem(rotor, answers={"J": rotor.moment_of_inertia()})
    drawing = draw(problem.model, Values(Batch.of_data({a: 50, f: 1})))
    assert r"2\,\mathrm{kg}" in texts(drawing) and drawing.collisions == []


def test_a_speed_in_rpm_is_labelled_with_its_symbol():
    n = Given("n", "rpm", 60, 60)
    rotor = Rotor("z", speed=n)
    rotor.disc(2, centre=(0, 0), radius=0.25)
    problem = Problem(rotor, answers={"Ek": rotor.kinetic_energy()})
    assert {"n", r"0.25\,\mathrm{m}"} <= set(texts(draw(problem.model, Values(Batch.of_data({n: 60})))))


def box(left, bottom, right, top):
    return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]


@pytest.mark.parametrize(
    ("solids", "cuts", "areas"),
    [
        ([box(0, 0, 2, 2), box(2, 0, 3, 1)[::-1]], [], [5]),
        ([box(0, 0, 4, 4)], [box(1, 1, 2, 3)], [16, -2]),
        ([box(0, 0, 4, 4)], [box(0, 0, 1, 2)], [14]),
        ([box(0, 0, 4, 4)], [box(1, -1, 2, 5)], [8, 4]),
        ([box(0, 0, 1, 1)], [box(0, 0, 1, 1)], []),
    ],
)
def test_shapes_and_cuts_merge_into_one_outline(solids, cuts, areas):
    assert [area_of(ring) for ring in outline(solids, cuts)] == pytest.approx(areas)


def test_the_outline_of_random_rectangles_holds_the_cells_that_they_cover():
    dice = random.Random(3)

    def cells(boxes):
        return {cell for x, y, u, v in boxes for cell in itertools.product(range(x, u), range(y, v))}

    for _ in range(300):
        corners = [(dice.randrange(4), dice.randrange(4)) for _ in range(5)]
        boxes = [(x, y, x + dice.randint(1, 4), y + dice.randint(1, 4)) for x, y in corners]
        rings = outline([box(*sides) for sides in boxes[:3]], [box(*sides) for sides in boxes[3:]])
        assert sum(map(area_of, rings)) == pytest.approx(len(cells(boxes[:3]) - cells(boxes[3:]))), boxes


def test_the_third_axis_is_shown_when_an_answer_rests_on_a_force_along_it():
    problem, batch = sample("spin-up-plate")
    assert "x" in texts(draw(problem.model, Values(batch, 0, problem.needed(["FA"]))))
    assert "x" not in texts(draw(problem.model, Values(batch, 0, problem.needed(["eps"]))))


@pytest.mark.parametrize(("name", "bearing"), [("notched-plate", "O"), ("spin-up-plate", "A")])
def test_a_bearing_drawn_clear_of_a_plate_is_named_at_its_true_point(name, bearing):
    for drawing, _ in figures(name):
        assert any(isinstance(shape, DrawnCircle) and abs(shape.centre) < 1e-9 for shape in drawing.shapes)
        assert abs(place_of(drawing, bearing)) < 4.5 and place_of(drawing, bearing).imag > -0.5


def test_an_arrow_towards_minus_y_is_labelled_with_its_magnitude():
    drawing, _ = next(figures("tilted-cylinder", "LoadsView"))
    left, right = (place_of(drawing, rf"\omega^2\,{radius}\,\mathrm{{d}}m") for radius in ("|y|", "y"))
    assert left.real < 0 < right.real


def test_a_plate_on_a_long_shaft_has_room_for_its_forces():
    for drawing, _ in figures("spin-up-plate", "LoadsView"):
        assert abs(area_of(plates(drawing)[0])) > 170  # square millimetres


def test_the_shaft_does_not_part_the_centre_of_mass_from_its_name():
    for drawing, _ in figures("eccentric-disc", "LoadsView"):
        is_led = all(label is None or label.text != "G" for label, _ in drawing.named)
        assert is_led or place_of(drawing, "G").real > 0
