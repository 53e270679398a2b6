"""Every problem of the bank, exported in each format and compared box by box with key.csv."""

import csv
import random
from dataclasses import dataclass

import pytest
from lxml import etree

import mechexam
from grader.core.key import read_key
from tests.bank import one_of_each_topic, tried_in_depth
from tests.export.backup_reader import Backup
from tests.export.quiz import Quiz
from tests.export.readers import TEX, Package, Player, assert_valid, read_canvas, read_moodle, shown
from tests.export.samples import FORMATS

POINTS = 10
OFFSETS = (0, -0.99, 0.99, -1.01, 1.01)  # in tolerances from the key
ACCEPTED = [True, True, True, False, False]


def cases(usual, other):
    """A format's other form packs the same items in another way, so one problem of a topic will do."""
    return [(usual, each) for each in tried_in_depth()] + [(other, each) for each in one_of_each_topic()]


@dataclass
class Row:
    label: str
    value: float
    unit: str
    tolerance: float
    points: float

    def off_by(self, tolerances):
        return self.value + tolerances * self.tolerance


def export(folder, problem, name, variants=1):
    """The rows of key.csv that are answers, by variant code."""
    exam = folder / "exam.toml"
    exam.write_text(
        f'title = "Bank"\nseed = 5\n[credit]\nmistake = 0.25\nsign = 0.5\n'
        f'[[question]]\nproblem = "{problem}"\npoints = {POINTS}\n',
        encoding="utf-8",
    )
    mechexam.export(exam, folder, variants=variants, **FORMATS[name])
    answers = {}
    with (folder / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            if row["role"] == "answer":
                numbers = {column: float(row[column]) for column in ("value", "tolerance", "points")}
                answers.setdefault(row["variant"], []).append(Row(row["label"], unit=row["unit"], **numbers))
    assert len(answers) == variants
    return answers


def assert_typeset(markup):
    """No slot is left, and no LaTeX stands outside the maths."""
    text = shown(markup)
    assert "⟦" not in text
    assert not set("\\$") & set(TEX.sub("", text))


def assert_whole_and_valid(package):
    assert package.listed() == package.files.keys() - {"imsmanifest.xml"}
    assert_valid(package)


@pytest.mark.parametrize("problem", tried_in_depth())
@pytest.mark.sweep(5)
def test_moodle_marks_as_the_key_says_and_as_grade_does(tmp_path, problem):
    answers = export(tmp_path, problem, "moodle", variants=3)
    variants = read_key(tmp_path / "key.json").variants
    for variant, question in zip(variants, read_moodle(tmp_path), strict=True):
        weights = sum(box.weight for box in question.boxes)
        for row, box in zip(answers[question.code], question.boxes, strict=True):
            assert POINTS * box.weight / weights == pytest.approx(row.points)
            assert [box.credit(row.off_by(n)) == 1 for n in OFFSETS] == ACCEPTED
            for value in filter(None, variant.parts["Q1"].mistakes.get(row.label, {}).values()):
                assert box.credit(value) in (0.25, 0.5)
                assert box.match(value).feedback
            assert f"<strong>{row.label.removeprefix('Q1')})</strong>" in question.feedback
        (figure,) = question.images("questiontext")
        for image in (figure, *question.images("generalfeedback")):
            assert etree.fromstring(image).tag.endswith("svg")
        assert_typeset(question.text + question.feedback)

    (slot,) = Backup(tmp_path / "quiz.mbz").slots
    assert slot.mark == POINTS
    for restored, imported in zip(slot.questions, read_moodle(tmp_path), strict=True):
        for row, box, twin in zip(answers[restored.code], restored.boxes, imported.boxes, strict=True):
            assert box.weight == pytest.approx(row.points)
            assert [box.credit(row.off_by(n)) == 1 for n in OFFSETS] == ACCEPTED
            assert box.choices == twin.choices
        for field in ("questiontext", "generalfeedback"):
            assert restored.images(field) == imported.images(field)
        assert_typeset(restored.text + restored.feedback)

    chance = random.Random(problem)

    def near_a_bound(box):
        choice = chance.choice(box.choices[:-1])
        return f"{float(choice.typed) + chance.choice(OFFSETS) * choice.tolerance:.8e}"

    quiz = Quiz(tmp_path, {"Q1": POINTS})
    by_moodle = {f"s{n}": quiz.attempt(f"s{n}", near_a_bound) for n in range(12)}
    results = quiz.graded(tmp_path / "responses.csv")
    assert {student: results[student].total for student in by_moodle} == pytest.approx(by_moodle, abs=1e-3)


@pytest.mark.parametrize(("name", "problem"), cases("canvas", "canvas-per-variant"))
@pytest.mark.sweep(8)
def test_canvas_boxes_are_the_keys(tmp_path, name, problem):
    (rows,) = export(tmp_path, problem, name).values()
    package = Package(tmp_path)
    for row, item in zip(rows, read_canvas(package), strict=True):
        factor = item.factor_to(row.unit)
        assert item.label == row.label
        assert item.bounds[:2] == pytest.approx([row.off_by(n) * factor for n in (-1, 1)], rel=1e-9)
        assert [item.accepts(row.off_by(n) * factor) for n in OFFSETS] == ACCEPTED
        assert float(item.fields["points_possible"]) == pytest.approx(row.points)
        assert all(image.startswith(b"\x89PNG") for image in item.images())
        assert_typeset(item.text + item.feedback)
    for item in read_canvas(package)[: None if name == "canvas" else 1]:
        assert "<img" in item.text
    assert_whole_and_valid(package)


@pytest.mark.parametrize(("name", "problem"), cases("qti21", "qti21-single"))
@pytest.mark.sweep(8)
def test_pyslet_scores_as_the_key_says(tmp_path, name, problem):
    ((code, rows),) = export(tmp_path, problem, name).items()
    package = Package(tmp_path)
    for label, boxes in ({"Q1": rows} if name == "qti21" else {row.label: [row] for row in rows}).items():
        item = package.files[f"{label}-{code}.xml"]
        assert "⟦" not in item.decode()
        assert etree.fromstring(item).find("{*}itemBody//{*}img").get("src") in package.files
        player = Player(item)
        assert player.score([None] * len(boxes)) == 0
        assert player.score([row.value for row in boxes]) == pytest.approx(sum(row.points for row in boxes))
        for row in boxes:
            scores = [player.score([row.off_by(n) if box is row else None for box in boxes]) for n in OFFSETS]
            assert scores == pytest.approx([row.points * accepted for accepted in ACCEPTED])
    assert_whole_and_valid(package)
