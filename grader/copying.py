"""Finds students whose answers fit a variant that is not theirs. Nothing here changes a mark."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from grader.coincidence import Coincidence
from grader.formula import Array
from grader.key import Key, Student, Variant
from grader.results import Mark, Submission
from grader.steps import ancestors
from grader.tolerance import half_width

# A student is listed when chance would list fewer than this many in a class of the same size, even if
# everyone in it made errors.
_FALSE_ALARMS = 0.3
_HIGHEST_CHANCE = 0.01
_CANDIDATES = 3
_MISREADING = 0.05  # the weight of a fit that one misread datum explains

Sheet = Mapping[str, Variant]  # by question label


@dataclass(frozen=True, slots=True)
class Resemblance:
    """Answers that are wrong for a student's own variant and fit another."""

    student: Student
    own_code: str
    fitted_code: str
    holders: tuple[Student, ...]  # the others who handed in the fitted variant
    labels: tuple[str, ...]
    chance: float  # that wrong answers fit some variant of this exam as well, by coincidence
    suggests_code: bool = False  # the student may have worked that very sheet, under the wrong code


def find_copying(
    key: Key, submissions: Sequence[Submission], marks: Sequence[Sequence[Mark]]
) -> list[Resemblance]:
    """The resemblances that chance does not explain, the least likely first."""
    search = _Search(key, submissions, marks)
    limit = min(_HIGHEST_CHANCE, _FALSE_ALARMS / max(1, len(submissions)))
    found = [r for index in range(len(submissions)) if (r := search.best_fit(index, limit))]
    fitted = {r.student.id: r.fitted_code for r in found}
    swapped = {r.student.id for r in found if any(fitted.get(s.id) == r.own_code for s in r.holders)}
    found = [replace(r, suggests_code=True) if r.student.id in swapped else r for r in found]
    return sorted(found, key=lambda r: (r.chance, r.student.id))


def _codes(sheet: Sheet) -> tuple[tuple[str, str], ...]:
    return tuple(sorted((question, variant.code) for question, variant in sheet.items()))


def _joined(sheet: Sheet, questions: Sequence[str]) -> str:
    return " ".join(dict.fromkeys(sheet[question].code for question in questions if question in sheet))


class _Search:
    """Every sheet that was issued or handed in. Arrays have a row for each answer and a column for each sheet."""

    def __init__(self, key: Key, submissions: Sequence[Submission], marks: Sequence[Sequence[Mark]]) -> None:
        self._key, self._submissions, self._marks = key, submissions, marks
        self._row = {label: row for row, label in enumerate(key.labels)}
        self._question = {
            answer.label: question.label
            for question in key.questions
            for form in question.forms.values()
            for answer in form.answers
        }
        issued = (dict.fromkeys(variant.parts, variant) for variant in key.variants)
        sheets = {_codes(sheet): sheet for sheet in (*(s.variants for s in submissions), *issued)}
        self._sheets = list(sheets.values())
        column = {codes: index for index, codes in enumerate(sheets)}
        self._column = [column[_codes(submission.variants)] for submission in submissions]
        self._holders: dict[tuple[str, str], set[int]] = defaultdict(set)
        for index, submission in enumerate(submissions):
            for pair in _codes(submission.variants):
                self._holders[pair].add(index)
        self._right = self._right_answers()
        self._errors = self._holders_errors()
        self._ancestors = {problem: ancestors(chain) for problem, chain in key.chains.items()}
        self._models: dict[str, tuple[Coincidence, dict[str, int]]] = {}

    def _right_answers(self) -> Array:
        rows = [[math.nan] * len(self._sheets) for _ in self._row]
        for column, sheet in enumerate(self._sheets):
            for question, variant in sheet.items():
                for label, value in variant.parts[question].values.items():
                    rows[self._row[label]][column] = value
        return np.array(rows).reshape(len(self._row), len(self._sheets))

    def _holders_errors(self) -> Array:
        """Whoever copies a sheet copies its errors too."""
        errors = np.full_like(self._right, np.nan)
        for column, marks in zip(self._column, self._marks, strict=True):
            for mark in marks:
                if mark.verdict != "correct" and mark.value:
                    errors[self._row[mark.answer.label], column] = mark.value
        return errors

    def best_fit(self, index: int, limit: float) -> Resemblance | None:
        """Only unexplained answers are evidence: a carried one or a known mistake is the student's own work."""
        wrong = [mark for mark in self._marks[index] if mark.verdict == "wrong" and mark.value]
        if len(wrong) < 2:
            return None
        rows = [self._row[mark.answer.label] for mark in wrong]
        typed = np.array([mark.value for mark in wrong])
        widths = np.array([_width(mark) for mark in wrong])
        with np.errstate(all="ignore"):
            low, high = (typed - widths)[:, None], (typed + widths)[:, None]
        right, errors = self._right[rows], self._errors[rows]
        fits_key = (right >= low) & (right <= high)
        fits = fits_key | ((errors >= low) & (errors <= high))
        columns = np.flatnonzero((fits.sum(axis=0, dtype=np.int16) >= 2) & fits_key.any(axis=0))
        rarity = np.log(len(self._sheets) / np.maximum(1, np.count_nonzero(fits, axis=1)))
        likeliest = columns[np.argsort(-(rarity @ fits[:, columns]), kind="stable")[:_CANDIDATES]]
        found = [
            self._weigh(index, int(column), wrong, fits_key[:, column], fits[:, column])
            for column in likeliest
        ]
        return min((r for r in found if r and r.chance <= limit), key=lambda r: r.chance, default=None)

    def _weigh(
        self,
        index: int,
        column: int,
        wrong: Sequence[Mark],
        fits_key: NDArray[np.bool_],
        fits: NDArray[np.bool_],
    ) -> Resemblance | None:
        submission, sheet = self._submissions[index], self._sheets[column]
        touched = {self._question[mark.answer.label] for mark, fit in zip(wrong, fits, strict=True) if fit}
        own_work = [
            mark
            for mark in self._marks[index]
            if mark.verdict == "correct" and self._gap(mark, self._right, column) > 1
        ]
        # Shared errors do not show who copied from whom. They count against the one who fits the other's key.
        own_there = sum(self._question[mark.answer.label] in touched for mark in own_work)
        evidence: dict[str, list[Mark]] = defaultdict(list)
        for mark, fit in zip(wrong, fits if fits_key.sum() > own_there else fits_key, strict=True):
            question = self._question[mark.answer.label]
            if fit and sheet[question].code != submission.variants[question].code:
                evidence[question].append(mark)
        count = sum(map(len, evidence.values()))
        if count < 2:
            return None
        each = math.prod(self._chance(submission, column, q, fitting) for q, fitting in evidence.items())
        trials = (len(self._sheets) - 1) * min(math.comb(len(wrong), count), 10**100)
        return self._resemblance(index, column, list(evidence), min(1.0, each * trials), len(own_work))

    def _resemblance(
        self, index: int, column: int, questions: Sequence[str], chance: float, own_answers: int
    ) -> Resemblance:
        submission, sheet = self._submissions[index], self._sheets[column]
        holders = set.intersection(*(self._holders[q, sheet[q].code] for q in questions)) - {index}
        labels = tuple(
            mark.answer.label
            for mark in self._marks[index]
            if mark.verdict != "correct" and self._nearest_gap(mark, column) <= 1
        )
        could_be_own = not holders or sheet[questions[0]].student is None
        return Resemblance(
            submission.student,
            _joined(submission.variants, questions),
            _joined(sheet, questions),
            tuple(self._submissions[holder].student for holder in sorted(holders)),
            labels,
            chance,
            suggests_code=self._key.medium == "paper" and could_be_own and own_answers <= len(labels) // 4,
        )

    def _chance(self, submission: Submission, column: int, question: str, fitting: Sequence[Mark]) -> float:
        model, place = self._model(question)
        other = self._sheets[column][question]
        chance = model.chance(
            [self._rows_of(question).index(self._row[mark.answer.label]) for mark in fitting],
            np.array([mark.value for mark in fitting]),
            np.array([_width(mark) for mark in fitting]),
            min(1.0, max(self._nearest_gap(mark, column) for mark in fitting)),
            place[other.code],
        )
        mine, theirs = submission.variants[question].parts[question], other.parts[question]
        if mine.problem == theirs.problem:
            used = frozenset().union(*(self._ancestors[mine.problem][mark.answer.name] for mark in fitting))
            if sum(value != theirs.data[name] for name, value in mine.data.items() if name in used) <= 1:
                return max(chance, _MISREADING)
        return chance

    def _rows_of(self, question: str) -> list[int]:
        return [row for label, row in self._row.items() if self._question[label] == question]

    def _model(self, question: str) -> tuple[Coincidence, dict[str, int]]:
        """The question's model of chance, and each variant's place in it."""
        if question not in self._models:
            columns = {s[question].code: column for column, s in enumerate(self._sheets) if question in s}
            values = self._right[np.ix_(self._rows_of(question), list(columns.values()))]
            forms = next(q.forms for q in self._key.questions if q.label == question)
            tolerances = {a.label: a.tolerance for form in forms.values() for a in form.answers}
            widths = np.array([*map(half_width, tolerances.values(), values)])
            self._models[question] = Coincidence(values, widths), {code: n for n, code in enumerate(columns)}
        return self._models[question]

    def _gap(self, mark: Mark, values: Array, column: int) -> float:
        """How many tolerances lie between the typed value and a sheet's; infinite if either is missing."""
        other = float(values[self._row[mark.answer.label], column])
        return abs(mark.value - other) / _width(mark) if mark.value and not math.isnan(other) else math.inf

    def _nearest_gap(self, mark: Mark, column: int) -> float:
        return min(self._gap(mark, self._right, column), self._gap(mark, self._errors, column))


def _width(mark: Mark) -> float:
    """The tolerance around the typed value. An exact answer has none, so it is given a hair's breadth."""
    value = mark.value or 0.0
    return max(half_width(mark.answer.tolerance, value), 1e-9 * abs(value), math.ulp(0))
