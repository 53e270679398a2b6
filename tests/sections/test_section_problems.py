"""Sections as an author meets them: checked, drawn, worked and refused."""

import re

import pytest

import mechexam
from generator.documents.paper_builder import papers_of
from generator.exam.questions import pose_alone
from generator.jobs.standalone import drawn_data, standard_data
from generator.model.evaluation import Batch
from generator.problems.bank import load_problem
from generator.text.blocks import Equation, Paragraph, Table
from tests.grader.test_other_routes import assert_laws_hold
from tests.sections.samples import SAMPLES, run, save

BLOCK, AREA = "s.rectangle((0, 0), (b, h))\n", '\nanswers = {"A": s.area()}'


def question(tmp_path, name):
    source = load_problem(save(tmp_path / name, SAMPLES[name]))
    return papers_of(source, None, [standard_data(source, None, {})], "en")[0].questions[0]


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.sweep(5)
def test_a_section_passes_check_and_its_laws_hold(tmp_path, name):
    folder = save(tmp_path / name, SAMPLES[name])
    (result,) = mechexam.check(folder, variants=3)
    assert result.faults == () and result.accepted > 0.5
    assert re.search(r"numerically: (\d+) of \1 answers", result.report) and "show" not in result.report
    source = load_problem(folder)
    assert assert_laws_hold(source.problem, drawn_data(pose_alone(source), 3)).laws


def test_a_tee_is_two_rectangles_worked_in_the_datas_unit_with_its_symmetry_said(tmp_path):
    blocks = question(tmp_path, "tee").text.solution
    kinds, numbers, *_ = (block for block in blocks if isinstance(block, Table))
    assert [row[1] for row in kinds.rows] == ["rectangle"] * 2
    assert all("mm" in title for title in numbers.header[1:]) and len(numbers.header) == 5
    results = [
        block.sides[-2:] for block in blocks if isinstance(block, Equation) and block.sides[0] == r"I_{\xi}"
    ]
    assert [("mm" in worked, "cm" in asked) for worked, asked in results] == [(True, True)]
    assert any("axis of symmetry" in block.text for block in blocks if isinstance(block, Paragraph))


@pytest.mark.parametrize(("name", "labels"), [("tee", "b h t t"), ("box", "b h t t"), ("lug", "b/2 d h/2")])
def test_the_sheet_has_the_plainest_dimensions_and_no_centroid(tmp_path, name, labels):
    drawing = question(tmp_path, name).filling.drawings[0]
    assert sorted(label.text for label in drawing.labels) == sorted([*labels.split(), "O", "x", "y"])


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (
            BLOCK + "s.rectangle((0, h - t), (2 * b, h))",
            "shape 1 (a rectangle) and shape 2 (a rectangle) overlap",
        ),
        (BLOCK + "s.circle((b, t), t, cut=True)", "shape 2 (a circle) is a cut that reaches outside"),
        (BLOCK + "s.circle((d, d), r, cut=True); s.circle((d, 2 * d), r, cut=True)", "another cut"),
        (BLOCK + "s.rectangle((0, 0), (b, h), cut=True)", "leave no material"),
        ("s.polygon((0, 0), (b, h), (b, 0), (0, t))", "shape 1 (a polygon) crosses itself"),
        ("", "has no material"),
        ('s.half_circle((0, 0), r, "north")', "towards must be one of 'right', 'up'"),
        ("s.sector((0, 0), r, 0, 60)", "write 60 * pi / 180"),
        ("s.sector((0, 0), r, phi, 0)", "end must exceed start"),
        ("s.circle((0, 0), phi)", "radius must be a length"),
        (BLOCK + "s.area(); s.circle((d, d), r, cut=True)", "before asking for any result"),
        (BLOCK + 's.second_moment("z")', "axis must be 'x' or 'y'"),
        (BLOCK + 's.section_modulus("x", fibre="left")', "fibre must be 'top' or 'bottom'"),
        (BLOCK + "s.principal_angle()", "the section is symmetric"),
    ],
)
def test_a_wrong_section_is_refused_with_its_line(tmp_path, body, words):
    with pytest.raises(mechexam.InputError, match=rf"problem.py, line \d+: .*{re.escape(words)}"):
        load_problem(save(tmp_path / "wrong", body + AREA))


@pytest.mark.parametrize(
    ("body", "fits", "clashes"),
    [
        (BLOCK + "s.circle((d, b), r, cut=True)", {"r": 40}, {"r": 41}),
        (BLOCK + 's.quarter_circle((0, 0), r, "up right", cut=True)', {"r": 120}, {"r": 121}),
        (BLOCK + "s.rectangle((0, 4 * d + 2 * r), (b, 2 * h))", {"r": 20}, {"r": 19}),
        (
            BLOCK + "s.circle((b / 2, d), r, cut=True); s.circle((b / 2, b), r, cut=True)",
            {"r": 40},
            {"b": 99},
        ),
        (
            "s.rectangle((0, 0), (b, b)); s.rectangle((b, 0), (h, b)); s.circle((b, d), r, cut=True)",
            {},
            {"r": 41},
        ),
        (
            "s.region(0, h, lower=0, upper=lambda x: x**2 / h); s.circle((h - d, d), r, cut=True)",
            {},
            {"d": 65},
        ),
    ],
)
def test_data_are_refused_as_soon_as_shapes_clash(body, fits, clashes):
    problem = run(body + AREA)["problem"]

    def is_possible(data):
        batch = Batch.of_data(
            {given: data.get(name, given.textbook) for name, given in problem.givens.items()}
        )
        return all(batch.holds(rule.condition).all() for rule in problem.requirements)

    assert is_possible(fits) and not is_possible(clashes)
