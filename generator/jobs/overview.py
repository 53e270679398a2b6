"""`read_exam`: an exam's questions, class and faults, and how it stands to what was issued."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import fmean
from typing import Any

from generator.checks.free_marks import warn_of_free_marks
from generator.checks.shared_data import warn_of_too_few_data
from generator.exam.confinement import paths_outside
from generator.exam.exam import Exam, class_of, default_folder, exam_of, question_numbers
from generator.exam.faults import SettingPath, concerning, noting, setting_of
from generator.exam.questions import ExamQuestion
from generator.exam.toml_files import settings_or_faults
from generator.jobs.settings_file import read_settings, version_of
from generator.jobs.standing import Standing, standing
from generator.variants.dealing import sample_variants
from generator.variants.keys import make_key
from grader.core.errors import InputError, collected_warnings
from grader.core.key import KEY_FILE, KeyAnswer, Student
from grader.core.phrasing import counted


@dataclass(frozen=True)
class ExamFault:
    setting: SettingPath  # empty if it is the file's as a whole
    message: str


@dataclass(frozen=True)
class QuestionOverview:
    label: str
    index: int  # in the settings' `question`
    points: float
    minutes: int | None
    answers: dict[str, list[KeyAnswer]]  # by problem or text that a student may draw


@dataclass(frozen=True, kw_only=True)
class ExamOverview(Standing):
    settings: dict[str, Any]
    version: str | None
    folder: Path
    issued: bool
    faults: list[ExamFault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[QuestionOverview] = field(default_factory=list)
    points: float = 0
    minutes: int = 0
    students: list[Student] = field(default_factory=list)
    unnamed: int = 0

    def summary(self) -> str:
        sheets = counted(len(self.students) + self.unnamed, "sheet")
        totals = f"{counted(len(self.questions), 'question')}, {self.points:g} points, {sheets}."
        return "\n".join([totals, *(fault.message for fault in self.faults), *self.changes, *self.warnings])


def read_exam(
    exam: str | Path,
    out: str | Path | None = None,
    *,
    within: str | Path | None = None,
    for_lms: bool = False,
) -> ExamOverview:
    """Check an exam file, and compare it with the key in `out`. Its faults are listed, not raised.

    With `within`, a setting that names anything outside that folder is a fault, and nothing is opened.
    With `for_lms` the class is left out, as `export` leaves it out.
    """
    path, errors = Path(exam), list[InputError]()
    folder = Path(out) if out else default_folder(path)
    found = ExamOverview(
        settings={}, version=version_of(path), folder=folder, issued=(folder / KEY_FILE).exists()
    )
    with collected_warnings() as warnings, noting(errors):
        stored = read_settings(path)
        found = replace(found, settings=stored.settings, version=stored.version)
        settings = settings_or_faults(path, stored.settings)
        if isinstance(settings, list):
            errors += settings
        else:
            errors += paths_outside(path, settings, Path(within)) if within is not None else ()
            found = found if errors else _filled(found, exam_of(path, settings, errors), errors, for_lms)
    faults = [ExamFault(_setting(error, found.settings), _without(path, str(error))) for error in errors]
    return replace(found, faults=list(dict.fromkeys(faults)), warnings=warnings)


def _filled(found: ExamOverview, exam: Exam, errors: list[InputError], for_lms: bool) -> ExamOverview:
    questions = list(_tried(exam, errors))
    found = replace(
        found,
        questions=questions,
        points=round(sum(question.points for question in questions), 9),
        minutes=sum(question.minutes or 0 for question in questions),
    )
    is_whole = not errors
    with noting(errors):
        students, unnamed = ([], 0) if for_lms else class_of(exam)
        found = replace(found, students=students, unnamed=unnamed)
    if is_whole:
        warn_of_too_few_data(exam, len(found.students) + found.unnamed)
        warn_of_free_marks(exam)
    if is_whole and found.issued:
        with noting(errors):
            found = replace(found, **vars(standing(exam, found.folder, found.students, found.unnamed)))
    return found


def _tried(exam: Exam, errors: list[InputError]) -> Iterator[QuestionOverview]:
    """Some faults show only when data are drawn."""
    spans = list(question_numbers(exam.settings))
    for question in exam.questions:
        index = next(at for at, numbers in enumerate(spans) if question.all_forms[0].number in numbers)
        with noting(errors), concerning("question", index):
            for posed in question.forms:
                alone = replace(exam, questions=(replace(question, forms=(posed,)),))
                make_key(alone, "paper", sample_variants(alone, 1))
        yield _overview(question, index)


def _overview(question: ExamQuestion, index: int) -> QuestionOverview:
    boxes = question.all_forms[0].boxes
    times = [
        posed.problem.minutes * len(posed.live_answers) / len(posed.problem.ask)
        for posed in question.forms
        if posed.problem.minutes and posed.live_answers
    ]
    return QuestionOverview(
        label=question.label,
        index=index,
        points=float(sum(box.exact_points for box in boxes if box.withdrawn != "drop")),
        minutes=round(fmean(times)) if times else None,
        answers={form.id: list(form.boxes) for form in question.all_forms},
    )


def _setting(error: InputError, settings: dict[str, Any]) -> SettingPath:
    """A question that has no tolerance of its own is not to blame for the exam's."""
    setting: Sequence[Any] = setting_of(error)
    if setting[::2] == ("question", "tolerance") and "tolerance" not in settings["question"][setting[1]]:
        return ("tolerance",)
    return tuple(setting)


def _without(path: Path, message: str) -> str:
    return message.removeprefix(f"{path}, ").removeprefix(f"{path}: ")
