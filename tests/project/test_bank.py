import shutil

import pytest

import mechexam
from generator.jobs import listing
from generator.problems.bank import bank_folder, load_problem
from generator.problems.dimension_faults import dimension_fault
from tests.bank import tried_in_depth


def test_the_index_is_up_to_date():
    assert (bank_folder() / "index.json").read_text(encoding="utf-8") == listing.fresh_index(), (
        "run `make index`"
    )


def test_the_index_does_not_hide_a_changed_problem(work):
    shutil.copytree(bank_folder() / "sliding-rod", "sliding-rod")
    work.edit("sliding-rod/en.md", "# ", "# Changed: ")
    assert mechexam.list_problems("./sliding-rod")[0].title.startswith("Changed: ")
    assert "both a built-in problem and the folder" in work.refused("list", "sliding-rod")


@pytest.mark.parametrize("problem", tried_in_depth())
@pytest.mark.sweep(4)
def test_a_problem_has_enough_fair_variants(problem):
    (result,) = mechexam.check(problem, variants=5)
    assert result.faults == ()
    assert result.distinct >= 10_000
    assert [fault for step in load_problem(problem).problem.steps if (fault := dimension_fault(step))] == []


@pytest.mark.parametrize("problem", ["four-bar", "slotted-link", "rolling-wheel", "two-plane-balancing"])
def test_a_problem_fits_in_forty_lines(problem):
    assert len((bank_folder() / problem / "problem.py").read_bytes().splitlines()) <= 40


def test_solve_takes_data_in_any_unit(work):
    shown = work.ok("solve", "crank-slider", "R=0.2m", "L=60cm").out
    assert shown == work.ok("solve", "crank-slider").out and "-0.6131761 rad/s" in shown
    assert "Did you mean 'phi1'?" in work.refused("solve", "crank-slider", "phi_1=30")
    assert "such that" in work.refused("solve", "crank-slider", "R=2m")


def test_the_demo_builds_and_grades_thirty_students(work):
    shown = work.ok("demo").out.partition("Open these:")[2]
    assert len(work.rows("mechexam-demo/exam/graded/grades.csv")) >= 30
    assert [(work.folder / line.split()[0]).exists() for line in shown.strip().splitlines()] == [True] * 11
    from_scans = work.rows("mechexam-demo/exam/graded-scans/marks.csv")
    assert len(from_scans) == 4 * 15 and sum(row["verdict"] == "correct" for row in from_scans) > 30
    assert "the cells for a correction were used" in {row["note"] for row in from_scans}
    verdicts = {row["verdict"] for row in work.rows("mechexam-demo/exam/graded/marks.csv")}
    assert verdicts == {"correct", "carried", "mistake", "wrong", "blank", "review"}


def test_the_demo_leaves_an_instructors_exam_alone(work):
    work.ok("init")
    assert "not the demo's" in work.refused("demo", "-o", ".")
    assert "already exists" in work.refused("init")
    assert work.ok("build", "exam.toml").err == ""
