"""Finds students whose answers fit a variant that is not theirs. Nothing here changes a mark."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from grader.copying.coincidence import least_chance
from grader.copying.sheet_table import EXPLAINED, Sheet, SheetTable
from grader.key import Key, Student
from grader.results import Mark, Submission
from grader.steps import ancestors
from grader.tolerance import half_width

# A student is listed when chance would list fewer than this many of those who have unexplained answers.
_FALSE_ALARMS = 0.3
_HIGHEST_CHANCE = 0.01
_CANDIDATES = 3
# How firmly a value is tied to one student's data. There are many ways to be carried or mistaken, so a
# copied value is one of them by chance more often than it is correct.
_TIE_OF_KEY, _TIE_OF_ERROR = 3, 1
_MISREADING = 0.05  # the weight of a fit that one misread datum explains


@dataclass(frozen=True, slots=True)
class Resemblance:
    """Answers that are wrong for a student's own variant and fit another."""

    student: Student
    own_code: str
    fitted_code: str
    holders: tuple[Student, ...]  # the others who handed in the fitted variant
    labels: tuple[str, ...]
    chance: float  # that wrong answers fit some variant of this exam as well, by coincidence
    is_whole: bool = False  # hardly any answer fits the student's own data
    suggests_code: bool = False  # the student may have worked that very sheet, under the wrong code


def find_copying(
    key: Key, submissions: Sequence[Submission], marks: Sequence[Sequence[Mark]]
) -> list[Resemblance]:
    """The resemblances that chance does not explain, the least likely first."""
    tested = {index: wrong for index, own in enumerate(marks) if len(wrong := _unexplained(own)) >= 2}
    limit = min(_HIGHEST_CHANCE, _FALSE_ALARMS / max(1, len(tested)))
    search = _Search(key, submissions, marks, limit)
    found = [r for index, wrong in tested.items() if (r := search.best_fit(index, wrong))]
    fitted = {r.student.id: r.fitted_code for r in found if r.is_whole}
    swapped = {r.student.id for r in found if any(fitted.get(s.id) == r.own_code for s in r.holders)}
    swapped &= fitted.keys()
    found = [replace(r, suggests_code=True) if r.student.id in swapped else r for r in found]
    return sorted(found, key=lambda r: (r.chance, r.student.id))


def _unexplained(marks: Sequence[Mark]) -> list[Mark]:
    """Carried answers and known mistakes are own work, though a lone mistake may be a coincidence."""
    wrong, mistaken = ([m for m in marks if m.verdict == kind and m.value] for kind in ("wrong", "mistake"))
    return wrong + mistaken if len(mistaken) == 1 else wrong


class _Search:
    def __init__(
        self, key: Key, submissions: Sequence[Submission], marks: Sequence[Sequence[Mark]], limit: float
    ) -> None:
        self._key, self._submissions, self._marks, self._limit = key, submissions, marks, limit
        self._table = SheetTable(key, submissions, marks)
        self._ancestors = {problem: ancestors(chain) for problem, chain in key.chains.items()}

    def best_fit(self, index: int, wrong: Sequence[Mark]) -> Resemblance | None:
        found = (self._weigh(index, column, wrong) for column in self._candidates(index, wrong))
        return min(filter(None, found), key=lambda resemblance: resemblance.chance, default=None)

    def _candidates(self, index: int, wrong: Sequence[Mark]) -> list[int]:
        """The few sheets that fit the most answers, a fit to a rare value counting for more."""
        table = self._table
        fits = np.zeros((len(wrong), len(table.sheets)), dtype=np.bool_)
        for fit, mark in zip(fits, wrong, strict=True):
            value, width, row = mark.value or 0.0, _width(mark), table.row[mark.answer.label]
            for values in (table.right[row], table.errors[row]):
                fit |= (values >= value - width) & (values <= value + width)
        fits[:, table.columns[index]] = False
        columns = np.flatnonzero(fits.sum(axis=0, dtype=np.int16) >= 2)
        rarity = np.log(len(table.sheets) / np.array([max(1, np.count_nonzero(fit)) for fit in fits]))
        return [int(column) for column in columns[np.argsort(-(rarity @ fits[:, columns]))[:_CANDIDATES]]]

    def _weigh(self, index: int, column: int, wrong: Sequence[Mark]) -> Resemblance | None:
        submission, sheet = self._submissions[index], self._table.sheets[column]
        own_work = [
            mark
            for mark in self._marks[index]
            if mark.verdict in EXPLAINED
            and self._gap(mark, column, with_errors=mark.verdict == "correct") > 1
        ]
        evidence: dict[str, list[Mark]] = defaultdict(list)
        for mark in self._fitting(index, wrong, column):
            question = self._table.question[mark.answer.label]
            if sheet[question].code != submission.variants[question].code:
                evidence[question].append(mark)
        count = sum(map(len, evidence.values()))
        if count < 2:
            return None
        # A few fits scattered among the student's own work could have been picked in many ways.
        nearby = (mark for mark in own_work if self._table.question[mark.answer.label] in evidence)
        among = len({mark.answer.label for mark in (*wrong, *nearby)})
        trials = (len(self._table.sheets) - 1) * min(math.comb(among, count), 10**100)
        if trials * math.prod(self._least_chance(column, marks) for marks in evidence.values()) > self._limit:
            return None
        chance = trials * math.prod(self._chance(submission, column, *item) for item in evidence.items())
        if chance > self._limit:
            return None
        return self._resemblance(index, column, list(evidence), chance, len(own_work))

    def _fitting(self, index: int, wrong: Sequence[Mark], column: int) -> list[Mark]:
        """A shared error does not show who copied. It counts if the shared values fit the other's data."""
        table = self._table
        lean = 0
        for mark in self._marks[index]:
            if self._gap(mark, column) > 1:
                continue
            if self._gap(mark, column, with_errors=False) <= 1:
                lean += _TIE_OF_KEY
            elif table.is_explained[table.row[mark.answer.label], column]:
                lean += _TIE_OF_ERROR
            if mark.verdict in EXPLAINED:
                lean -= _TIE_OF_KEY if mark.verdict == "correct" else _TIE_OF_ERROR
        return [mark for mark in wrong if self._gap(mark, column, with_errors=lean > _TIE_OF_ERROR) <= 1]

    def _least_chance(self, column: int, fitting: Sequence[Mark]) -> float:
        widths = [_width(mark) / abs(mark.value or 1) for mark in fitting]
        return least_chance(widths, max(self._gap(mark, column) for mark in fitting))

    def _chance(self, submission: Submission, column: int, question: str, fitting: Sequence[Mark]) -> float:
        other = self._table.sheets[column][question]
        chance = self._table.coincidence[question].chance(
            [mark.answer.label for mark in fitting],
            np.array([mark.value for mark in fitting]),
            np.array([_width(mark) for mark in fitting]),
            max(self._gap(mark, column) for mark in fitting),
            other.code,
        )
        mine, theirs = submission.variants[question].parts[question], other.parts[question]
        if mine.problem == theirs.problem:
            used = frozenset().union(*(self._ancestors[mine.problem][mark.answer.name] for mark in fitting))
            if sum(value != theirs.data[name] for name, value in mine.data.items() if name in used) <= 1:
                return max(chance, _MISREADING)
        return chance

    def _resemblance(
        self, index: int, column: int, questions: Sequence[str], chance: float, own_answers: int
    ) -> Resemblance:
        submission, sheet = self._submissions[index], self._table.sheets[column]
        holders = sorted(self._table.holders(column, questions))
        labels = [
            m.answer.label for m in self._marks[index] if m.verdict != "correct" and self._gap(m, column) <= 1
        ]
        could_be_own = self._key.medium == "paper" and (not holders or sheet[questions[0]].student is None)
        is_whole = own_answers <= len(labels) // 2
        return Resemblance(
            submission.student,
            _joined(submission.variants, questions),
            _joined(sheet, questions),
            tuple(self._submissions[holder].student for holder in holders),
            tuple(labels),
            chance,
            is_whole,
            suggests_code=could_be_own and is_whole,
        )

    def _gap(self, mark: Mark, column: int, with_errors: bool = True) -> float:
        """How many tolerances lie between a typed value and a sheet's key, or its holder's error."""
        place = self._table.row[mark.answer.label], column
        if not mark.value:
            return math.inf
        gap = min(math.inf, abs(mark.value - self._table.right.item(place)))  # in this order, min skips a NaN
        if with_errors:
            gap = min(gap, abs(mark.value - self._table.errors.item(place)))
        return gap / _width(mark)


def _joined(sheet: Sheet, questions: Sequence[str]) -> str:
    return " ".join(dict.fromkeys(sheet[question].code for question in questions))


def _width(mark: Mark) -> float:
    """The tolerance around the typed value. An exact answer has none, so it is given a hair's breadth."""
    value = mark.value or 0.0
    return max(half_width(mark.answer.tolerance, value), 1e-9 * abs(value), math.ulp(0))
