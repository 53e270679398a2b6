"""Every sheet that was issued or handed in, as arrays: a row for each answer, a column for each sheet."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from grader.copying.coincidence import Coincidence
from grader.formula import Array
from grader.key import Key, Question, Variant
from grader.results import Mark, Submission
from grader.submissions.labels import answers_of, labels_of
from grader.tolerance import half_width

Sheet = Mapping[str, Variant]  # by question label
EXPLAINED = ("correct", "carried", "mistake")  # verdicts that tie a value to the student's own data


class SheetTable:
    def __init__(self, key: Key, submissions: Sequence[Submission], marks: Sequence[Sequence[Mark]]) -> None:
        issued = (dict.fromkeys(variant.parts, variant) for variant in key.variants)
        distinct = {_codes(sheet): sheet for sheet in (*(s.variants for s in submissions), *issued)}
        column_of = {codes: column for column, codes in enumerate(distinct)}
        self.sheets: list[Sheet] = list(distinct.values())
        self.columns = [column_of[_codes(submission.variants)] for submission in submissions]
        self.row = {label: row for row, label in enumerate(key.labels)}
        self.question = {label: question.label for question in key.questions for label in labels_of(question)}
        self.right = self._right_answers()
        # Whoever copies a sheet copies its errors too.
        self.errors = np.full_like(self.right, np.nan)
        self.is_explained = np.zeros_like(self.right, dtype=np.bool_)
        self._holders: dict[tuple[str, str], set[int]] = defaultdict(set)
        for index, (submission, own_marks) in enumerate(zip(submissions, marks, strict=True)):
            for pair in _codes(submission.variants):
                self._holders[pair].add(index)
            for mark in own_marks:
                if mark.verdict != "correct" and mark.value:
                    place = self.row[mark.answer.label], self.columns[index]
                    self.errors[place], self.is_explained[place] = mark.value, mark.verdict in EXPLAINED
        self.coincidence = {question.label: self._coincidence(question) for question in key.questions}

    def holders(self, column: int, questions: Sequence[str]) -> set[int]:
        """The submissions that have this sheet's variants of these questions."""
        return set.intersection(*(self._holders[q, self.sheets[column][q].code] for q in questions))

    def _right_answers(self) -> Array:
        rows = [[math.nan] * len(self.sheets) for _ in self.row]
        for column, sheet in enumerate(self.sheets):
            for question, variant in sheet.items():
                for label, value in variant.parts[question].values.items():
                    rows[self.row[label]][column] = value
        return np.array(rows).reshape(len(self.row), len(self.sheets))

    def _coincidence(self, question: Question) -> Coincidence:
        name = question.label
        columns = {sheet[name].code: column for column, sheet in enumerate(self.sheets) if name in sheet}
        tolerances = {answer.label: answer.tolerance for answer in answers_of(question)}
        values = self.right[[self.row[label] for label in tolerances]][:, list(columns.values())]
        widths = np.array([*map(half_width, tolerances.values(), values)]).reshape(values.shape)
        return Coincidence(list(tolerances), list(columns), values, widths)


def _codes(sheet: Sheet) -> tuple[tuple[str, str], ...]:
    return tuple(sorted((question, variant.code) for question, variant in sheet.items()))
