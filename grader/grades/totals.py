"""From each student's marked attempts to a status, a total and a grade, in exact fractions."""

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

from grader.answers.marking import mark_class
from grader.grades.overrides import Overrides
from grader.key import Answer, Key
from grader.phrasing import counted, quoted
from grader.results import Mark, StudentResult, Submission
from grader.submissions.ledger import Ledger
from grader.submissions.matching import Attempt, Candidate
from grader.submissions.variant_index import VariantIndex
from templates import catalogue

Choice: TypeAlias = Literal["last", "first", "best"]


@dataclass(frozen=True, slots=True)
class Marked:
    attempt: Attempt
    submission: Submission
    marks: tuple[Mark, ...]


def mark_attempts(key: Key, candidates: Sequence[Candidate]) -> list[list[Marked]]:
    """Every attempt of each candidate."""
    languages = catalogue.languages()
    submissions = []
    for candidate in candidates:
        for attempt in candidate.attempts:
            # Numbers are read as the sheet was printed, whatever a later roster says.
            owners = (variant.student for variant in attempt.variants.values() if variant.student)
            language = next((owner.language for owner in owners if owner.language in languages), key.language)
            submissions.append(Submission(candidate.student, language, attempt.variants, attempt.entry.cells))
    marked = zip(submissions, mark_class(key, submissions), strict=True)
    return [[Marked(attempt, *next(marked)) for attempt in candidate.attempts] for candidate in candidates]


def choose(attempts: Sequence[Marked], choice: Choice, overrides: Overrides, ledger: Ledger) -> Marked | None:
    """The attempt that counts, with the instructor's decisions applied. Settles the rows of them all."""
    finished = [marked for marked in attempts if marked.attempt.entry.presence != "unfinished"]
    for marked in attempts:
        if marked.attempt.entry.presence == "unfinished":
            text = "is not marked, since it was not submitted. Close it in the LMS and download again."
            ledger.report(marked.attempt.entry.rows, f"an attempt of {_who(marked)} {text}")
    if not finished:
        begun = [marked for marked in attempts if marked.attempt.entry.has_answers]
        return replace(begun[-1], attempt=replace(begun[-1].attempt, doubt="unfinished")) if begun else None
    if choice == "best":
        decided = [_decided(marked, overrides, finished) for marked in reversed(finished)]
        chosen = max(decided, key=_promise)
    else:
        chosen = _decided(finished[0 if choice == "first" else -1], overrides, ())
    _settle_rows(chosen, finished, choice, ledger)
    return chosen


def _who(marked: Marked) -> str:
    return quoted(marked.submission.student.id)


def _settle_rows(chosen: Marked, attempts: Sequence[Marked], choice: Choice, ledger: Ledger) -> None:
    if len(attempts) > 1:
        rows = {row for marked in attempts for row in marked.attempt.entry.rows}
        ledger.settle((row for row in rows if ledger.fates[row] != "reported"), "repeated")
        ledger.remark(
            f"{_who(chosen)} has {counted(len(attempts), 'attempt')}; the {choice} counts.",
            sorted(rows),
        )
    if chosen.attempt.doubt:
        ledger.report(chosen.attempt.entry.rows, f"{_who(chosen)} is not graded: {chosen.attempt.doubt}.")
    else:
        ledger.settle(chosen.attempt.entry.rows, "marked")


def _decided(marked: Marked, overrides: Overrides, rivals: Sequence[Marked]) -> Marked:
    def decide(mark: Mark) -> Mark:
        others = (rival.attempt.entry.cells.get(mark.answer.label) for rival in rivals if rival is not marked)
        not_for = [cell.text for cell in others if cell and cell.text] if rivals else ()
        return _withdrawn(overrides.apply(marked.submission.student, mark, not_for))

    return replace(marked, marks=tuple(map(decide, marked.marks)))


def _withdrawn(mark: Mark) -> Mark:
    if mark.answer.withdrawn is None:
        return mark
    if mark.answer.withdrawn == "full":
        return replace(mark, points=mark.answer.exact_points, overridden=False, note="withdrawn: full points")
    return replace(mark, points=Fraction(0), overridden=False, note="withdrawn: left out of the total")


def _promise(marked: Marked) -> tuple[bool, Fraction]:
    """An attempt that may yet turn out best is chosen, so that its open cases come before a person."""
    if marked.attempt.doubt:
        return True, Fraction(0)
    possible = sum(mark.answer.exact_points if mark.points is None else mark.points for mark in marked.marks)
    return False, possible / (_maximum(mark.answer for mark in marked.marks) or Fraction(1))


def _maximum(answers: Iterable[Answer]) -> Fraction:
    return sum((answer.exact_points for answer in answers if answer.withdrawn != "drop"), Fraction(0))


def final_results(
    key: Key, candidates: Sequence[Candidate], chosen: Sequence[Marked | None]
) -> list[StudentResult]:
    own = VariantIndex(key).by_owner
    asked = {label for marked in chosen if marked for label in marked.attempt.variants}
    maxima = {
        question.label: {problem: _maximum(form.answers) for problem, form in question.forms.items()}
        for question in key.questions
        if question.label in asked or not asked
    }
    results = []
    for candidate, marked in zip(candidates, chosen, strict=True):
        sheet = own.get(candidate.student.id)
        variants = marked.attempt.variants if marked else dict.fromkeys(sheet.parts, sheet) if sheet else {}
        maximum = sum(
            by_problem[variants[label].parts[label].problem]
            if label in variants
            else max(by_problem.values())
            for label, by_problem in maxima.items()
        )
        unmarked = StudentResult(
            candidate.student,
            marked.submission.language if marked else key.language,
            " ".join(dict.fromkeys(variants[label].code for label in maxima if label in variants)),
            "review" if marked else "absent",
            maximum=Fraction(maximum),
        )
        is_marked = marked and not marked.attempt.doubt
        results.append(_totalled(unmarked, marked.marks, key) if marked and is_marked else unmarked)
    return results


def _totalled(result: StudentResult, marks: tuple[Mark, ...], key: Key) -> StudentResult:
    total = sum((mark.points for mark in marks if mark.points), Fraction(0))
    result = replace(result, marks=marks, total=total)
    if any(mark.points is None for mark in marks):
        return result
    share = percent(result)
    return replace(result, status="graded", grade="" if share is None else grade_for(share, key))


def counted_points(result: StudentResult) -> dict[str, Fraction | None]:
    """By label, without the answers that are left out of the total."""
    return {mark.answer.label: mark.points for mark in result.marks if mark.answer.withdrawn != "drop"}


def percent(result: StudentResult) -> Fraction | None:
    return 100 * result.total / result.maximum if result.total is not None and result.maximum else None


def grade_for(share: Fraction, key: Key) -> str:
    reached = [grade for grade in key.scale if share >= _exact(grade.from_percent)]
    return max(reached, key=lambda grade: grade.from_percent).name if reached else ""


@functools.cache
def _exact(bound: float) -> Fraction:
    """The bound 50.1 is that decimal exactly, not the float nearest to it."""
    return Fraction(bound).limit_denominator(10**6)
