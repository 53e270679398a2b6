"""An exam file gives the same sheets in every release. Never record a draw again; pin each new problem."""

import json

import pytest

import mechexam
from generator.problems.bank import problem_ids
from tests.formats.pinning import DRAWS, drawn, record_of

EXAMS = sorted(DRAWS.glob("*.toml"))


def assert_as_pinned(found, name):
    pinned = json.loads((DRAWS / f"{name}.json").read_bytes())
    assert found["codes"].split() == pinned["codes"].split()
    for part, was in zip(found["parts"], pinned["parts"], strict=True):
        assert part == was | {"values": pytest.approx(was["values"], rel=1e-9)}


def test_every_problem_of_the_bank_is_pinned():
    assert set(problem_ids()) <= {exam.stem for exam in EXAMS}


@pytest.mark.parametrize("exam", EXAMS, ids=lambda exam: exam.stem)
@pytest.mark.sweep(20)
def test_codes_data_and_answers_are_drawn_as_released(exam, tmp_path):
    assert_as_pinned(drawn(exam, tmp_path / "exam"), exam.stem)


@pytest.mark.parametrize(
    ("name", "to", "per_variant"), [("lms", "moodle", False), ("lms-per-variant", "canvas", True)]
)
def test_an_export_is_drawn_as_released(name, to, per_variant, tmp_path):
    mechexam.export(DRAWS / "pools.toml", tmp_path / "exam", to=to, variants=4, per_variant=per_variant)
    assert_as_pinned(record_of(tmp_path / "exam"), f"pools.{name}")
