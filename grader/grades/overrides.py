"""`overrides.csv`: the cases that a person must decide, and the points and notes that a person gave."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from grader.errors import InputError
from grader.files import headers
from grader.files.spreadsheets import number_text
from grader.files.tables import Row, Table, read_table, tidy
from grader.key import Key, Student
from grader.phrasing import quoted
from grader.results import Mark, StudentResult
from grader.submissions.directory import Directory, names_of
from grader.submissions.labels import label_aliases, label_in
from grader.submissions.ledger import Ledger

FILE = "overrides.csv"
HEADER = ("student", "label", "typed", "points", "note")
_KINDS = ("student", "label", "answer", "points", "note")
_POINTS = re.compile(
    r"([+-]?(?:\d{1,9}\.?\d{0,20}|\.\d{1,20})(?:[eE][+-]?\d\d?)?) ?(?:/ ?([1-9]\d{0,8})|(%))?"
)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_ROUNDING = Fraction(1, 200)  # 0.67 stands for all of 2/3 of a point


@dataclass(frozen=True, slots=True)
class _Override:
    row: Row
    typed: str
    points: str
    note: str
    is_shifted: bool


class Overrides:
    """What the instructor entered is applied, and written back as it stands."""

    def __init__(
        self, folder: Path, key: Key, students: Sequence[Student], encoding: str | None, ledger: Ledger
    ) -> None:
        self._ledger = ledger
        path = folder / FILE
        self._exists = path.exists() and path.stat().st_size > 0
        self._table = (
            _read(path, key, students, encoding)
            if self._exists
            else Table(path, HEADER, headers.find_columns(HEADER), [], ",")
        )
        self._entered: dict[tuple[str, str], list[_Override]] = {}
        self._kept: list[Row] = []
        self._listed: dict[tuple[str, str | None], str] = {}  # what was typed in the cases left open
        directory, aliases = Directory(students), label_aliases(key)
        for row in self._table.rows:
            self._take(row, directory, aliases)
        for suffix in (".xlsx", ".xls", ".ods"):
            if (stray := path.with_suffix(suffix)).exists():
                ledger.remark(f"{stray.name} is not read. Save it as {FILE} if your decisions are in it.")

    def _take(self, row: Row, directory: Directory, aliases: dict[str, str]) -> None:
        written, label, typed, points, note = (self._table.text(row, kind) for kind in _KINDS)
        printed = {column for kind in _KINDS[:3] for column in self._table.columns.get(kind, ())}
        student, known_label = directory.find_id(written).student, aliases.get(label_in(label) or "")
        if not any(cell.text for column, cell in enumerate(row.cells) if column not in printed):
            self._listed[student.id if student else written, known_label] = typed
            return
        self._kept.append(row)
        if student is None:
            nearest = directory.nearest(Student(id=written))
            self._remark(row, f"not applied, since there is no student {quoted(written)}.{nearest}")
        elif known_label is None:
            self._remark(row, f"not applied, since the exam has no answer {quoted(label)}.")
        else:
            is_split = self._table.separator == "," and points.isdecimal() and note.isdecimal()
            override = _Override(row, typed, points, note, is_split or bool(row.fault))
            self._entered.setdefault((student.id, known_label), []).append(override)

    def apply(self, student: Student, mark: Mark, not_for: Collection[str] = ()) -> Mark:
        """`not_for` is what the student typed in rival attempts; a decision on one of those stays with it."""
        override = self._find(student, mark, not_for)
        if override is None:
            return mark
        if override.note:
            mark = replace(mark, note=override.note)
        if not override.points and not override.is_shifted:
            return mark
        points = _points(override, mark.answer.exact_points)
        return replace(mark, points=points, overridden=points is not None)

    def _find(self, student: Student, mark: Mark, not_for: Collection[str]) -> _Override | None:
        entered = self._entered.get((student.id, mark.answer.label))
        if not entered:
            return None
        same = [override for override in entered if _is_same(override.typed, mark.typed)]
        loose = [o for o in entered if not any(_is_same(o.typed, typed) for typed in not_for)]
        return max(reversed(same or loose), key=lambda override: bool(override.points), default=None)

    def check(self, results: Iterable[StudentResult]) -> None:
        """Remark on every entry that did not count, or may no longer be what the instructor meant."""
        marks = {(result.student.id, mark.answer.label): mark for result in results for mark in result.marks}
        for (student, label), entered in self._entered.items():
            mark = marks.get((student, label))
            for override in entered:
                if mark is None:
                    self._remark(override.row, f"not applied, since {quoted(student)} has no marked {label}.")
                elif trouble := _trouble(override, mark, entered):
                    self._remark(override.row, f"{label} of {quoted(student)} {trouble}")

    def table(self, results: Iterable[StudentResult]) -> tuple[list[str], list[list[str]]] | None:
        """The header and rows to save: all that was entered, then the open cases.

        None if the file says that already, so that it may stay open in a spreadsheet between runs.
        """
        cases = list(self._open_cases(results))
        if self._exists and self._lists(cases):
            return None
        header = list(self._table.header)
        columns = {}
        for kind, title in zip(_KINDS, HEADER, strict=True):
            if kind not in self._table.columns:
                header.append(title)
            columns[kind] = self._table.columns.get(kind, [len(header) - 1])[0]
        width = len(self._table.header)
        added = [""] * (len(header) - width)  # a cell beyond the header stays beyond it
        rows = [
            [*(row[at].text for at in range(width)), *added, *(cell.text for cell in row.cells[width:])]
            for row in self._kept
        ]
        for case in cases:
            texts = dict(zip(columns.values(), case, strict=False))
            rows.append([texts.get(column, "") for column in range(len(header))])
        return header, rows

    def _lists(self, cases: Sequence[tuple[str, str, str]]) -> bool:
        return len(cases) == len(self._listed) and all(
            (student, label) in self._listed and _is_same(self._listed[student, label], typed)
            for student, label, typed in cases
        )

    def _open_cases(self, results: Iterable[StudentResult]) -> Iterator[tuple[str, str, str]]:
        for result in results:
            for mark in (mark for mark in result.marks if mark.points is None):
                entered = self._entered.get((result.student.id, mark.answer.label), ())
                if not any(not o.typed or _is_same(o.typed, mark.typed) for o in entered):
                    yield result.student.id, mark.answer.label, mark.typed

    def _remark(self, row: Row, text: str) -> None:
        self._ledger.remark(f"{FILE}, row {row.number}: {text}")


def _read(path: Path, key: Key, students: Sequence[Student], encoding: str | None) -> Table:
    table = read_table(path, key.language, names=names_of(students), encoding=encoding)
    if not {"student", "label", "points"} <= table.columns.keys():
        raise InputError(f"{path}: its header is damaged. Make the first row {','.join(HEADER)} again.")
    return table


def _points(override: _Override, most: Fraction) -> Fraction | None:
    """None unless the entry is a number, a fraction or a percentage that the answer can earn."""
    found = _POINTS.fullmatch(override.points.replace(",", "."))
    if not found or override.is_shifted:
        return None
    points = Fraction(found[1]) / int(found[2] or 1) * (most / 100 if found[3] else 1)
    is_rounded_whole = (most * 100).denominator > 1 and abs(points - most) <= _ROUNDING
    return most if is_rounded_whole else points if 0 <= points <= most else None


def _trouble(override: _Override, mark: Mark, entered: Sequence[_Override]) -> str:
    most = mark.answer.exact_points
    points = _points(override, most)
    if override.is_shifted:
        return 'is undecided, since a comma has split a cell of the row. Write 0.5, or "0,5" in quotes.'
    if mark.answer.withdrawn and override.points:
        return "is withdrawn, so these points do not count."
    if override.points and points is None:
        return f"needs points from 0 to {number_text(round(most, 4))}, not {quoted(override.points)}."
    if override.points and not (mark.overridden and mark.points == points):
        return "is decided by another row or attempt, so this row does not count."
    is_current = any(_is_same(other.typed, mark.typed) for other in entered)
    if override.typed and not is_current:
        change = f"from {quoted(override.typed)} to {quoted(mark.typed)}"
        return f"has changed {change}. Your entry still counts: check it, then clear its 'typed' cell."
    return ""


def _is_same(saved: str, typed: str) -> bool:
    """A spreadsheet saves 2.50 again as 2.5 or 2,5, and 2026-05-03 as 5/3/26."""
    if saved == tidy(typed):
        return True
    if _ISO_DATE.fullmatch(typed):
        return _date_parts(saved) == _date_parts(typed)
    try:
        return float(saved.replace(",", ".")) == float(typed.replace(",", "."))
    except ValueError:
        return False


def _date_parts(text: str) -> list[int]:
    return sorted(int(part[-2:]) for part in re.findall(r"\d+", text))
