"""What a run of `grade` produced, and the few lines that say so on the screen."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from grader.comparison import Change
from grader.ledger import Fate, counted
from grader.results import StudentResult
from grader.totals import percent

_CHANGES_SHOWN = 10


@dataclass(frozen=True, slots=True)
class Grading:
    folder: Path
    results: tuple[StudentResult, ...]
    files: tuple[Path, ...]
    rows: Mapping[Fate, int]  # what became of the rows of the submissions
    remarks: tuple[str, ...]
    changes: tuple[Change, ...]  # since the previous run into this folder
    resemblances: int

    def summary(self) -> str:
        files = ", ".join(path.name for path in self.files)
        return "\n".join(
            [*self._counts(), *self._to_do(), *self._changes(), f"Wrote in {self.folder}: {files}."]
        )

    def _counts(self) -> Iterator[str]:
        fates = ", ".join(f"{count:,} {fate}" for fate, count in self.rows.items())
        yield f"Read {counted(sum(self.rows.values()), 'row')}: {fates or 'nothing to mark'}."
        statuses = Counter(result.status for result in self.results)
        yield (
            f"{counted(len(self.results), 'student')}: {statuses['graded']:,} graded, "
            f"{statuses['review']:,} to review, {statuses['absent']:,} absent."
        )
        graded = (percent(result) for result in self.results if result.status == "graded")
        if shares := [float(share) for share in graded if share is not None]:
            yield f"Mean {sum(shares) / len(shares):.1f} %, from {min(shares):.1f} % to {max(shares):.1f} %."

    def _to_do(self) -> Iterator[str]:
        if undecided := sum(mark.points is None for result in self.results for mark in result.marks):
            yield f"{counted(undecided, 'answer')} to decide: enter points in overrides.csv and grade again."
        if self.resemblances:
            yield f"{counted(self.resemblances, 'submission')} may fit another variant: see report.html."
        if self.remarks:
            yield f"{counted(len(self.remarks), 'remark')} to read: see report.html."

    def _changes(self) -> Iterator[str]:
        if self.changes:
            yield f"{counted(len(self.changes), 'mark')} changed since the last run (all in changes.csv):"
            yield from (f"  {change}" for change in self.changes[:_CHANGES_SHOWN])
