"""Totals as a file for an LMS's gradebook. Only graded students are in it, so nobody gets a false zero."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from grader.errors import InputError, did_you_mean
from grader.files.spreadsheets import Value, number_text
from grader.grades.result_files import rounded
from grader.grades.totals import percent
from grader.key import Student
from grader.phrasing import quoted, some
from grader.results import StudentResult
from grader.submissions.ledger import Ledger

Rows: TypeAlias = list[list[Value]]
_MOODLE_NEW_ITEM = 100


@dataclass(frozen=True, slots=True)
class _Line:
    student: Student
    points: float | None
    feedback: str

    @property
    def id(self) -> str:
        """Empty where an address, a name or a code only stands in for an ID."""
        student = self.student
        return "" if student.id in (student.email, student.lms_id, student.name) else student.id


@dataclass(frozen=True, slots=True)
class _Layout:
    header: list[str]
    rows: Callable[[_Line], list[Value] | None]  # None for a student whom the LMS could not find
    needs: str
    preamble: Sequence[list[Value]] = ()


def _moodle(title: str, most: float, lines: Sequence[_Line]) -> _Layout:
    identifiers: dict[str, Callable[[_Line], str]] = {
        "Email address": lambda line: line.student.email,
        "Username": lambda line: line.student.username,
        "ID number": lambda line: line.id,
    }
    known = (name for name, identify in identifiers.items() if any(map(identify, lines)))
    column = next(known, "Email address")
    identify = identifiers[column]
    return _Layout(
        [column, title, "Feedback"],
        lambda line: [identify(line), line.points, line.feedback] if identify(line) else None,
        column.lower().replace("id ", "ID "),
    )


def _canvas(title: str, most: float, lines: Sequence[_Line]) -> _Layout:
    def row(line: _Line) -> list[Value] | None:
        student = line.student
        known = [student.name, student.lms_id, line.id, student.username or student.email]
        return [*known, "", line.points] if any(known) else None

    title = re.sub(r"\((\d+)\)$", r"\1", title)  # Canvas would take (2026) for an assignment's number
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]
    return _Layout(header, row, "ID", [["    Points Possible", "", "", "", "", most]])


def _blackboard(title: str, most: float, lines: Sequence[_Line]) -> _Layout:
    return _Layout(
        ["Username", "Student ID", f"{title.replace('|', '-')} [Total Pts: {number_text(most)} Score]"],
        lambda line: [line.student.username, line.id, line.points] if line.student.username else None,
        "username",
    )


def _brightspace(title: str, most: float, lines: Sequence[_Line]) -> _Layout:
    def row(line: _Line) -> list[Value] | None:
        return (
            [line.id, line.student.username, line.points, "#"] if line.id or line.student.username else None
        )

    return _Layout(
        ["OrgDefinedId", "Username", f"{title} Points Grade", "End-of-Line Indicator"], row, "ID or username"
    )


_LAYOUTS = {"moodle": _moodle, "canvas": _canvas, "blackboard": _blackboard, "brightspace": _brightspace}
FILES = {system: f"gradebook-{system}.csv" for system in _LAYOUTS}


def check_system(system: str) -> None:
    if system not in _LAYOUTS:
        raise InputError(f"There is no gradebook '{system}'. {did_you_mean(system, _LAYOUTS)}")


def gradebook_table(
    system: str, title: str, results: Sequence[StudentResult], ledger: Ledger
) -> tuple[list[str], Rows]:
    graded = [result for result in results if result.status == "graded"]
    most = max((result.maximum for result in graded or results), default=Fraction(0))
    if any(result.maximum != most for result in graded):
        ledger.remark(
            f"{FILES[system]}: the variants' maxima differ, so each total is scaled to {float(most):g}."
        )
    if system == "moodle" and most > _MOODLE_NEW_ITEM:
        ledger.remark(
            f"{FILES[system]}: first add a grade item with the maximum {float(most):g} in Moodle. "
            f"One that the import makes ends at {_MOODLE_NEW_ITEM}, and a higher grade stops the import."
        )
    # Whoever is known by a sheet's code alone is nobody to an LMS.
    named = [result for result in graded if not result.student.id.startswith(result.variant)]
    lines = [
        _Line(result.student, rounded(most * (percent(result) or 0) / 100), _feedback(result))
        for result in named
    ]
    layout = _LAYOUTS[system](title, round(float(most), 4), lines)
    rows = {line.student.id: row for line in lines if (row := layout.rows(line))}
    if graded and not rows:
        raise InputError(
            f"A {system} gradebook needs each student's {layout.needs}, and none is known. "
            "Export the class from the LMS's gradebook, and give that file as --roster."
        )
    if missing := [quoted(result.student.id) for result in graded if result.student.id not in rows]:
        ledger.remark(f"{FILES[system]} leaves out {some(missing, most=20)}: no {layout.needs} is known.")
    return layout.header, [*layout.preamble, *rows.values()]


def _feedback(result: StudentResult) -> str:
    """Points by answer, in no language."""
    counted = (mark for mark in result.marks if mark.answer.withdrawn != "drop")
    return ", ".join(f"{m.answer.label} {float(m.points or 0):.4g}/{m.answer.points:.4g}" for m in counted)
