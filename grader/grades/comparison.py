"""Where this run's marks differ from the previous run's, and from Moodle's own."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TypeAlias

from grader.errors import InputError
from grader.files import delimited
from grader.files.spreadsheets import Value, number_text, unguard
from grader.grades.result_files import GRADES, GRADES_HEADER, MARKS, MARKS_HEADER, rounded
from grader.grades.totals import Marked
from grader.key import Key
from grader.phrasing import quoted
from grader.results import Mark, StudentResult
from grader.submissions.ledger import Ledger
from grader.submissions.variant_index import VariantIndex

DIFFERENCES_HEADER = ("student", "name", "moodle", "mechexam", "out_of", "likely_cause")
_WITHDRAWN = "withdrawn"
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|")

Standing: TypeAlias = tuple[str, str]  # a verdict and its points, as marks.csv has them
Earlier: TypeAlias = dict[tuple[str, str], Standing]  # by student and label


class Change(NamedTuple):
    student: str
    label: str
    old_verdict: str
    old_points: str
    new_verdict: str
    new_points: str
    cause: str  # where it is not the automatic mark that changed

    def __str__(self) -> str:
        old, new = (f"{verdict or 'no mark'} {points}".strip() for verdict, points in (self[2:4], self[4:6]))
        return f"{quoted(self.student)} {self.label}: {old} -> {new} ({self.cause})".removesuffix(" ()")


def check_same_exam(folder: Path, key: Key) -> None:
    """Another exam's grades would be lost, and its overrides would count here."""
    rows = _own_rows(folder / GRADES, GRADES_HEADER) or ()
    if VariantIndex(key).foreign(code for row in rows for code in row[2].split()):
        raise InputError(
            f"{folder} holds the results of another exam. Move it away, or choose another folder with -o."
        )


def earlier_marks(folder: Path, ledger: Ledger) -> Earlier:
    rows = _own_rows(folder / MARKS, MARKS_HEADER[:-1])
    if rows is None and (folder / MARKS).exists():
        ledger.remark(f"The earlier {MARKS} cannot be read, so changed marks are not listed.")
    return {(unguard(row[0]), row[1]): (row[5], row[6].replace(",", ".")) for row in rows or ()}


def _own_rows(path: Path, titles: Sequence[str]) -> list[list[str]] | None:
    """The rows of a table that begins with these titles. Ours may be larger than the limits on input."""
    try:
        text = path.read_bytes().decode("utf-8-sig", "replace")
    except OSError:
        return None
    separator = next((mark for mark in delimited.SEPARATORS if text.startswith(mark.join(titles))), None)
    if separator is None:
        return None
    return [row for row in delimited.records(text, separator) if len(row) >= len(titles) and any(row)][1:]


def changes_since(earlier: Earlier, results: Sequence[StudentResult]) -> list[Change]:
    if not earlier:
        return []
    now = {(result.student.id, mark.answer.label): mark for result in results for mark in result.marks}
    changes = []
    for place in dict.fromkeys([*now, *earlier]):
        mark = now.get(place)
        old, new = earlier.get(place, ("", "")), (mark.verdict, _points_text(mark)) if mark else ("", "")
        if old != new:
            changes.append(Change(*place, *old, *new, _intervention(mark) if mark else ""))
    return sorted(changes, key=lambda change: change.cause == _WITHDRAWN)  # those would crowd out the rest


def changed_grades(folder: Path, results: Sequence[StudentResult]) -> list[Change]:
    """Under the label `grade`, with each grade in place of a verdict."""
    rows = _own_rows(folder / GRADES, GRADES_HEADER) or ()
    earlier = {unguard(row[0]): unguard(row[-2]) for row in rows}
    pairs = ((result, earlier.get(result.student.id)) for result in results)
    return [
        Change(result.student.id, "grade", old, "", result.grade, "", "")
        for result, old in pairs
        if old and result.grade and old != result.grade
    ]


def _intervention(mark: Mark) -> str:
    return _WITHDRAWN if mark.answer.withdrawn else "set by you" if mark.overridden else ""


def _points_text(mark: Mark) -> str:
    points = rounded(mark.points)
    return "" if points is None else number_text(points)


def moodle_differences(
    results: Sequence[StudentResult], chosen: Sequence[Marked | None]
) -> Iterator[list[Value]]:
    """The download has only each attempt's total, so that is compared, on Moodle's scale."""
    for result, marked in zip(results, chosen, strict=True):
        theirs = marked and marked.attempt.entry.lms_grade
        if theirs and result.total is not None and result.maximum:
            given, out_of = theirs
            ours = float(result.total / result.maximum) * out_of
            if abs(ours - given) > 0.00501:  # Moodle shows two decimals
                causes = "; ".join(filter(None, map(_cause, result.marks)))
                yield [result.student.id, result.student.name, given, round(ours, 2), out_of, causes]


def _cause(mark: Mark) -> str:
    if mark.answer.withdrawn or mark.overridden or mark.points is None:
        cause = _intervention(mark) or "still to decide"
    elif mark.verdict in ("carried", "mistake") and mark.points:
        cause = mark.verdict
    elif not _PLAIN_NUMBER.fullmatch(mark.typed):
        cause = f"Moodle may misread {quoted(mark.typed)}"
    else:
        return ""
    return f"{mark.answer.label}: {cause}"
