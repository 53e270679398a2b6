"""What `grade` returns, and the few lines that it says on the screen."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from grader.grades.comparison import Change
from grader.grades.totals import counted_points, percent
from grader.phrasing import counted
from grader.results import Status, StudentResult
from grader.submissions.ledger import Ledger

_CHANGES_SHOWN = 10


@dataclass(frozen=True, slots=True, kw_only=True)
class StudentGrade:
    """A row of grades.csv, unrounded. What is not known yet is None, never zero."""

    student: str
    name: str
    variant: str
    points: Mapping[str, float | None]  # by label, for the answers that were marked and count
    total: float | None  # so far, while the status is "review"
    max: float
    percent: float | None
    grade: str
    status: Status


@dataclass(frozen=True, slots=True, kw_only=True)
class Grading:
    """What a run of `grade` produced."""

    folder: Path
    files: tuple[Path, ...]
    results: tuple[StudentGrade, ...]  # in the order of grades.csv
    remarks: tuple[str, ...]  # on rows, columns and overrides that need a look
    _lines: tuple[str, ...] = field(repr=False)

    def summary(self) -> str:
        """What the command prints."""
        return "\n".join(self._lines)


def summarise(
    folder: Path,
    names: Sequence[str],
    results: Sequence[StudentResult],
    ledger: Ledger,
    changes: Mapping[str, Sequence[Change]],  # by what changed
    resemblances: int,
) -> Grading:
    lines = (
        *_counts(results, ledger),
        *_to_do(results, ledger, resemblances),
        *(line for noun, some in changes.items() for line in _changed(noun, some)),
        f"In {folder}: {', '.join(names)}.",
    )
    return Grading(
        folder=folder,
        files=tuple(folder / name for name in names),
        results=tuple(map(_student_grade, results)),
        remarks=tuple(ledger.remarks),
        _lines=lines,
    )


def _student_grade(result: StudentResult) -> StudentGrade:
    return StudentGrade(
        student=result.student.id,
        name=result.student.name,
        variant=result.variant,
        points={label: _real(points) for label, points in counted_points(result).items()},
        total=_real(result.total),
        max=float(result.maximum),
        percent=_real(percent(result)),
        grade=result.grade,
        status=result.status,
    )


def _real(number: Fraction | None) -> float | None:
    return None if number is None else float(number)


def _counts(results: Sequence[StudentResult], ledger: Ledger) -> Iterator[str]:
    fates = ", ".join(f"{count:,} {fate}" for fate, count in ledger.tally().items())
    yield f"Read {counted(len(ledger.fates), 'row')}: {fates or 'nothing to mark'}."
    statuses = Counter(result.status for result in results)
    yield (
        f"{counted(len(results), 'student')}: {statuses['graded']:,} graded, "
        f"{statuses['review']:,} to review, {statuses['absent']:,} absent."
    )
    graded = (percent(result) for result in results if result.status == "graded")
    if shares := [float(share) for share in graded if share is not None]:
        yield f"Mean {sum(shares) / len(shares):.1f} %, from {min(shares):.1f} % to {max(shares):.1f} %."


def _to_do(results: Sequence[StudentResult], ledger: Ledger, resemblances: int) -> Iterator[str]:
    if undecided := sum(mark.points is None for result in results for mark in result.marks):
        yield f"{counted(undecided, 'answer')} to decide: enter points in overrides.csv and grade again."
    if resemblances:
        yield f"{counted(resemblances, 'submission')} may fit another variant: see report.html."
    if ledger.remarks:
        yield f"{counted(len(ledger.remarks), 'remark')} to read: see report.html."


def _changed(noun: str, changes: Sequence[Change]) -> Iterator[str]:
    if changes:
        yield f"{counted(len(changes), noun)} changed since the last run (all in changes.csv):"
        yield from (f"  {change}" for change in changes[:_CHANGES_SHOWN])
