"""Authors' own problems on `System` give the sheets, keys and errors that they did with its first solver."""

import json
import math
import shutil
from pathlib import Path

import pytest

from generator.mechanics.planar.generic import SKETCHED
from generator.model.evaluation import Batch, Values
from generator.model.quantities import needed_for
from generator.problems.bank import load_problem
from mechexam import Problem, System
from tests.systems.authors import observed
from tests.systems.samples import m1, m2, two_discs_on_unequal_faces

RECORDED = json.loads((Path(__file__).parent / "authors.json").read_bytes())


@pytest.mark.parametrize("seed", RECORDED)
@pytest.mark.sweep(5)
def test_an_exam_is_drawn_as_released(seed, tmp_path):
    found = observed(int(seed), tmp_path)
    for exam, was in RECORDED[seed].items():
        if isinstance(was, str):
            assert found[exam] == was
            continue
        named = {mistake for wrong in found[exam].pop("mistakes").values() for mistake in wrong}
        assert named >= set(was["mistakes"])
        kept = {field: each for field, each in was.items() if field != "mistakes"}
        assert found[exam] == kept | {"values": pytest.approx(was["values"], rel=1e-9)}


def test_a_mistake_may_change_a_result_that_only_the_first_solver_needed():
    system, _ = two_discs_on_unequal_faces("dalembert")
    _, A, B, _ = system._parts.bodies
    asked, changed = system.least_friction(A), system.tension(A, B)
    assert changed not in needed_for([asked])
    problem = Problem(system, answers={"least": asked}, mistakes={"own": {changed: 2 * changed}})
    assert list(problem.as_drawn.mistakes["own"]) == [system._drawn_by()[changed]]


def test_a_plain_angle_and_radius_put_no_length_of_the_figure_into_the_solution():
    system = System()
    P = system.prism("P", left=math.radians(40), right=0.3)
    A, C = system.block("A", mass=m2, on=P.left), system.disc("C", mass=m1, radius=0.15, on=P.right)
    system.rope(A, over=system.pulley("B", mass=0, radius=0.1), to=C.rim)
    step = system.acceleration(system.coordinate("s", A, "down"))
    assert not any(each.name.startswith(SKETCHED) for each in needed_for([step], as_shown=True))
    pull = 7 * math.sin(math.radians(40)) - 2 * math.sin(0.3) / 2
    assert Values(Batch.of_data({m1: 2, m2: 7}))(step) == pytest.approx(9.81 * pull / (7 + 2 * 3 / 8))


def test_an_authors_words_on_a_step_of_the_first_release_are_still_shown(work):
    shutil.copytree(Path(__file__).parents[1] / "formats/fixtures/1/own-system", work.folder / "own")
    with (work.folder / "own/en.md").open("a", encoding="utf-8") as wording:
        wording.write("\n## Steps\n- S2: The weight tells the tension {{S2}}.\n")
    assert "S2" not in [step.name for step in load_problem("own").problem.steps]
    work.exam('problem = "own"', top="variants = 1")
    work.ok("build", "exam.toml")
    assert (work.folder / "exam/solutions.tex").read_text("utf-8").count("The weight tells the tension") == 1
    work.ok("check", "own", "--variants", 3)
