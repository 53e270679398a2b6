"""Export to Moodle, answer its questions, download the responses, and grade them."""

import csv

import pytest

import mechexam
from grader.errors import InputError
from tests.export.readers import read_moodle

EXAM = """
title = "Kinematics"
seed = 7
[credit]
sign = 0.5
carried = 1
[[question]]
problem = "crank-slider"
ask = ["x1", "vB1", "aB1"]
points = 5
[[question]]
problem = ["sliding-rod", "two-rod-chain"]
points = 7
"""


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    path = tmp_path_factory.mktemp("trip") / "exam.toml"
    path.write_text(EXAM, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def folder(exam):
    return mechexam.export(exam, to="moodle", variants=8).folder


def moodle_reads(typed):
    return float(typed.replace(",", "").split()[0]) if typed else float("inf")


def download(path, folder, students):
    """Each student is a function from a box's right value to what they type."""
    pools = [[q for q in read_moodle(folder) if q.label == label] for label in ("Q1", "Q2")]
    header = ["Last name", "First name", "Email address", "Status", "Started", "Completed", "Duration"]
    rows = [[*header, "Grade/12.00", "Question 1", "Response 1", "Question 2", "Response 2"]]
    for n, answer in enumerate(students):
        cells, grade = [], 0
        for pool, mark in zip(pools, (5, 7), strict=True):
            question = pool[n % len(pool)]
            typed = [answer(float(box.choices[0].typed)) for box in question.boxes]
            credits = (
                box.weight * box.credit(moodle_reads(t))
                for box, t in zip(question.boxes, typed, strict=True)
                if t
            )
            grade += mark * sum(credits) / sum(box.weight for box in question.boxes)
            cells += [question.shown, "; ".join(f"part {k}: {text}" for k, text in enumerate(typed, start=1))]
        when = "21 December 2026  9:57 AM"
        rows.append(
            [
                f"Sample{n}",
                "A",
                f"s{n}@example.invalid",
                "Finished",
                when,
                when,
                "now",
                f"{grade:.2f}",
                *cells,
            ]
        )
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)
    return [float(row[7]) for row in rows[1:]]


def totals(path, folder):
    results = mechexam.grade(path, key=folder / "key.json").results
    return [float(result.total) for result in sorted(results, key=lambda result: result.student.email)]


def test_grade_agrees_with_moodle_on_plain_numbers(tmp_path, folder):
    students = [lambda value: f"{value:.4g}"] * 8 + [lambda value: ""]
    by_moodle = download(tmp_path / "responses.csv", folder, students)
    assert totals(tmp_path / "responses.csv", folder) == by_moodle == [12] * 8 + [0]
    assert not (tmp_path / "graded" / "moodle-differences.csv").exists()


def test_grade_reads_the_decimal_commas_that_moodle_misreads(tmp_path, folder):
    students = [lambda value: f"{value:.5f}".replace(".", ",")]
    assert download(tmp_path / "responses.csv", folder, students) == [0]
    assert totals(tmp_path / "responses.csv", folder) == [12]
    assert "s0@example.invalid" in (tmp_path / "graded" / "moodle-differences.csv").read_text("utf-8-sig")


def test_boxes_and_labels_still_match_after_an_answer_is_withdrawn(tmp_path):
    exam = tmp_path / "exam.toml"
    exam.write_text(
        EXAM.replace("points = 5", 'points = 7.5\nanswers.vB1.withdrawn = "drop"'), encoding="utf-8"
    )
    folder = mechexam.export(exam, to="moodle", variants=1).folder
    assert len(read_moodle(folder)[0].boxes) == 2
    download(tmp_path / "responses.csv", folder, [lambda value: f"{value:.4g}"])
    assert totals(tmp_path / "responses.csv", folder) == [12]


@pytest.mark.parametrize(
    ("options", "remedy"),
    [({"to": "canvas"}, "with --per-variant"), ({"to": "qti21", "single_answer": True}, "without --single")],
)
def test_unlike_problems_cannot_be_drawn_answer_by_answer(tmp_path, exam, options, remedy):
    with pytest.raises(InputError, match=f"Q2: its problems differ.*{remedy}"):
        mechexam.export(exam, tmp_path, variants=8, **options)
