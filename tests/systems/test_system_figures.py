import cmath
import math

import pytest

from generator.figures.geometry import distance
from generator.figures.planar.sheet import MOST_ROOM, scene_of
from generator.figures.subjects import draw
from generator.model.evaluation import Batch, Values
from generator.model.narrative import Diagram
from generator.problems.bank import load_problem
from tests.figures.linkages import arrows
from tests.systems.samples import SAMPLES, as_problem, atwood


def values_of(problem, needed=None, **data):
    columns = {given: data.get(name, given.textbook) for name, given in problem.givens.items()}
    return Values(Batch.of_data(columns), needed=needed)


def drawings(problem, values):
    stages = dict.fromkeys(step.stage for step in problem.steps if step.stage)
    subjects = [item.subject for stage in stages for item in stage.lead if isinstance(item, Diagram)]
    return [draw(subject, values) for subject in (problem.model, *subjects)]


@pytest.fixture(scope="module")
def wedge():
    return load_problem("wedge-pulley-friction").problem


@pytest.mark.parametrize("alpha", [0, 5, *range(10, 85, 5)])
def test_labels_are_clear_at_any_slope(wedge, alpha):
    sheet, *diagrams = drawings(wedge, values_of(wedge, alpha=alpha))
    assert sheet.width <= MOST_ROOM[0]
    assert sheet.height <= MOST_ROOM[1]
    assert [drawing.collisions for drawing in (sheet, *diagrams)] == [[]] * 6


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.sweep(4)
def test_other_systems_are_drawn_with_every_name(sample):
    problem = as_problem(*sample("dalembert"))
    made, parts = drawings(problem, values_of(problem)), problem.model._parts
    names = {body.name for body in parts.bodies} | {own.latex for own in parts.coordinates}
    assert names <= {label.text.split(",")[0] for label in made[0].labels}
    assert not any(drawing.collisions for drawing in made)


def test_the_axle_and_the_rope_are_where_the_statement_puts_them(wedge):
    scene = scene_of(wedge.model._results.plane._description, values_of(wedge, alpha=40, r=10))
    apex = max(
        next(rings[0] for body, rings in scene.rings.items() if body.name == "P"), key=lambda at: at.imag
    )
    assert -apex == pytest.approx(0.1j / math.cos(math.radians(40)))
    (strands,) = scene.strands.values()
    assert [math.degrees(cmath.phase(end - start)) for start, end in strands] == pytest.approx([40, -40])


def test_the_axle_force_appears_only_when_it_is_asked(wedge):
    def labels(*ask):
        return {label.text for label in draw(wedge.model, values_of(wedge, wedge.needed(ask))).labels}

    assert "Y_{B}" in labels("YB")
    assert "Y_{B}" not in labels("ax", "S1")


def test_the_sheet_shows_both_resistances(wedge):
    assert {r"\mu", r"\delta"} <= {label.text for label in draw(wedge.model, values_of(wedge)).labels}


@pytest.mark.parametrize("alpha", range(20, 65, 5))
def test_no_level_force_on_a_pulley_or_a_disc_ends_on_another_force(wedge, alpha):
    for drawing in drawings(wedge, values_of(wedge, alpha=alpha))[3:5]:
        forces = [*arrows(drawing, "thick"), *arrows(drawing, "dashed")]
        level = [force for force in forces if abs((force[1] - force[0]).imag) < 1e-6]
        assert level
        assert min(distance(own[1], other) for own in level for other in forces if other != own) > 3


def test_the_sheet_shows_each_mass_that_its_bodys_name_does_not_and_the_radius(wedge):
    assert {r"P,\,M", "A"} <= {label.text for label in draw(wedge.model, values_of(wedge)).labels}
    problem = as_problem(*atwood("energy"))
    labels = {label.text for label in draw(problem.model, values_of(problem)).labels}
    assert {r"A,\,m_{1}", r"B,\,M", "R"} <= labels
