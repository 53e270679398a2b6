"""Every problem of the bank, exported once in each format and compared box by box with key.csv."""

import csv
import functools
import io
from dataclasses import dataclass

import pytest
from lxml import etree

import mechexam
from generator.bank import problem_ids
from grader.key import read_key
from tests.export.readers import TEX, Package, Player, assert_valid, read_canvas, read_moodle, shown
from tests.export.samples import FORMATS

PROBLEMS = problem_ids()
INSIDE, OUTSIDE = (0, -0.99, 0.99), (-1.01, 1.01)  # in tolerances from the key
each_problem = pytest.mark.parametrize("problem", PROBLEMS)


@dataclass
class Row:
    label: str
    value: float
    unit: str
    tolerance: float
    points: float

    def off_by(self, tolerances):
        return self.value + tolerances * self.tolerance


class Export:
    def __init__(self, folder):
        self.folder = folder
        self._answers = {}
        for row in csv.DictReader(io.StringIO((folder / "key.csv").read_text(encoding="utf-8-sig"))):
            if row["role"] == "answer":
                numbers = {name: float(row[name]) for name in ("value", "tolerance", "points")}
                rows = self._answers.setdefault(row["problem"], {}).setdefault(row["variant"], [])
                rows.append(Row(row["label"], unit=row["unit"], **numbers))

    def answers(self, problem):
        """Each variant's code and rows."""
        return self._answers[problem].items()

    @functools.cached_property
    def package(self):
        return Package(self.folder)

    @functools.cached_property
    def moodle(self):
        return {question.code: question for question in read_moodle(self.folder)}

    @functools.cached_property
    def canvas(self):
        return {(item.code, item.label): item for item in read_canvas(self.package)}


@pytest.fixture(scope="module")
def exports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bank")
    exam = folder / "exam.toml"
    questions = "".join(f'[[question]]\nproblem = "{problem}"\npoints = 10\n' for problem in PROBLEMS)
    exam.write_text(f'title = "Bank"\nseed = 5\n[credit]\nmistake = 0.25\n{questions}', encoding="utf-8")

    @functools.cache
    def exported(name):
        mechexam.export(exam, folder / name, variants=3 if name == "moodle" else 1, **FORMATS[name])
        return Export(folder / name)

    return exported


def assert_typeset(markup):
    """No slot is left, and no LaTeX stands outside the maths."""
    text = shown(markup)
    assert "⟦" not in text
    assert not set("\\$") & set(TEX.sub("", text))


@each_problem
def test_moodle_boxes_are_the_keys(exports, problem):
    export = exports("moodle")
    parts = {v.code: part for v in read_key(export.folder / "key.json").variants for part in v.parts.values()}
    for code, rows in export.answers(problem):
        question = export.moodle[code]
        total = sum(box.weight for box in question.boxes)
        for row, box in zip(rows, question.boxes, strict=True):
            assert 10 * box.weight / total == pytest.approx(row.points)
            assert [box.credit(row.off_by(n)) == 1 for n in INSIDE + OUTSIDE] == [True] * 3 + [False] * 2
            for value in parts[code].mistakes.get(row.label, {}).values():
                assert box.credit(value) == 0.25
                assert box.match(value).feedback
        assert code in question.shown
        assert question.images("questiontext")
        assert all(etree.fromstring(svg).tag.endswith("svg") for svg in question.images("generalfeedback"))
        assert r"\boxed" in question.feedback
        assert_typeset(question.text + question.feedback)


@each_problem
@pytest.mark.parametrize("name", ["canvas", "canvas-per-variant"])
def test_canvas_boxes_are_the_keys(exports, name, problem):
    export = exports(name)
    for code, rows in export.answers(problem):
        for row in rows:
            item = export.canvas[code, row.label]
            factor = item.factor_to(row.unit)
            assert item.bounds == pytest.approx([row.off_by(n) * factor for n in (-1, 1)], rel=1e-9)
            assert [item.accepts(row.off_by(n) * factor) for n in INSIDE + OUTSIDE] == [True] * 3 + [
                False
            ] * 2
            assert float(item.fields["points_possible"]) == pytest.approx(row.points)
            assert all(image.startswith(b"\x89PNG") for image in item.images())
            assert_typeset(item.text + item.feedback)


@each_problem
@pytest.mark.parametrize("name", ["qti21", "qti21-single"])
def test_pyslet_scores_as_the_key_says(exports, name, problem):
    export = exports(name)
    for code, rows in export.answers(problem):
        whole = {rows[0].label.removesuffix("a"): rows}
        for label, boxes in (whole if name == "qti21" else {row.label: [row] for row in rows}).items():
            player = Player(export.package.files[f"{label}-{code}.xml"])
            assert player.score([None] * len(boxes)) == 0
            for row in boxes:
                scores = [
                    player.score([row.off_by(n) if box is row else None for box in boxes])
                    for n in INSIDE + OUTSIDE
                ]
                assert scores == pytest.approx([row.points] * 3 + [0] * 2)
            assert player.score([row.value for row in boxes]) == pytest.approx(sum(r.points for r in boxes))


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "moodle"])
def test_packages_validate(exports, name):
    package = exports(name).package
    assert package.listed() == package.files.keys() - {"imsmanifest.xml"}
    assert_valid(package)


def test_negative_keys_are_among_those_scored(exports):
    variants = (rows for problem in PROBLEMS for _, rows in exports("qti21").answers(problem))
    assert any(row.value < 0 for rows in variants for row in rows)
