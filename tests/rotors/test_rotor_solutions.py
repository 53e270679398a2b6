"""What the worked solutions of rotors contain."""

from pathlib import Path

import numpy as np
import pytest

from generator.bank import load_problem
from generator.checks.dimensions import dimension_faults
from generator.checks.numerical import cross_check
from generator.documents.binder import papers_of
from generator.documents.blocks import Figure, Heading, Paragraph
from generator.exam.questions import pose_alone
from generator.jobs.starters import STARTERS
from generator.jobs.trying import drawn_data
from generator.model.quantities import Step
from generator.typeset.api import typesetting_faults
from generator.variants.parts import trial_of
from tests.rotors.test_rotor_problems import METHODS

SAMPLES = Path(__file__).parent / "samples"
OWN = [STARTERS / "rotor", *sorted(SAMPLES.iterdir())]


def _named(reference):
    return Path(reference).name


def _question(reference, ask=None):
    source = load_problem(reference)
    rows = drawn_data(pose_alone(source), 1)
    return papers_of(source, ask or list(source.problem.answers), rows, "en")[0].questions[0]


def _texts(question, kind):
    return [block.text for block in question.text.solution if isinstance(block, kind)]


@pytest.mark.parametrize("reference", [*METHODS, *OWN], ids=_named)
def test_steps_have_their_dimensions_and_pass_the_built_in_cross_check(reference):
    source = load_problem(reference)
    question = pose_alone(source)
    compared, faults = cross_check(question.forms[0], drawn_data(question, 10))
    assert (compared, faults) == (list(source.problem.answers), [])
    assert list(dimension_faults(source.problem)) == []


@pytest.mark.parametrize("reference", OWN, ids=_named)
def test_the_solution_of_a_new_rotor_typesets(reference):
    assert list(typesetting_faults(_question(reference))) == []


@pytest.mark.parametrize(
    "reference",
    [
        "spin-up-plate",
        "tilted-cylinder",
        "eccentric-disc",
        *(SAMPLES / name for name in ("mixed", "overhung", "thrust")),
    ],
    ids=_named,
)
def test_the_vector_form_reaches_the_same_reactions(reference):
    source = load_problem(reference)
    question = pose_alone(source)
    batch = trial_of(question.forms[0], drawn_data(question, 10)).exact
    first = {step.name: step for step in source.problem.steps}
    second = [item for aside in source.problem.asides for item in aside.items if isinstance(item, Step)]
    shared = [step for step in second if step.name in first]
    assert shared
    for step in shared:
        np.testing.assert_allclose(batch[step], batch[first[step.name]], rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "ask", "headings"),
    [
        ("spin-up-plate", ["eps"], ["Geometry", "Moment of inertia", "Angular acceleration"]),
        (
            "tilted-cylinder",
            ["YB"],
            [
                "Principal moments of inertia",
                "Product of inertia",
                "Dynamic reactions",
                "A second way: the vector form",
            ],
        ),
        ("eccentric-disc", ["Lz"], ["Moment of inertia", "Angular momentum"]),
        (
            "notched-plate",
            ["yP"],
            ["Geometry", "Centre of mass", "Product of inertia", "Centre of percussion"],
        ),
        ("bracket-plate", ["b"], ["Geometry", "Static moment", "Product of inertia", "Balancing"]),
    ],
)
def test_a_solution_has_the_sections_that_the_asked_answers_need(name, ask, headings):
    assert _texts(_question(name, ask), Heading) == headings


@pytest.mark.parametrize("name", ["spin-up-plate", "tilted-cylinder", "eccentric-disc", "notched-plate"])
def test_reactions_come_with_a_free_body_diagram(name):
    figures = [block for block in _question(name).text.solution if isinstance(block, Figure)]
    assert any(figure.caption.startswith("Free-body diagram") for figure in figures)


def test_a_balanced_plate_has_no_centre_of_percussion():
    assert any("percussion is at infinity" in text for text in _texts(_question("cutout-plate"), Paragraph))
