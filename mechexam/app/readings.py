"""An exam as the API reads it, confined to the app's folder."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import mechexam
from mechexam import InputError
from mechexam.app.context import state
from mechexam.app.folder import PAPER, ExamPlace

_ANSWER = ("label", "name", "unit", "kind", "points", "withdrawn")
_READINGS: dict[Path, tuple[str, dict[str, Any]]] = {}  # the last for each output folder, with its basis


def exam_reading(exam: ExamPlace, medium: str = PAPER, *, afresh: bool = False) -> dict[str, Any]:
    """The fields of `read_exam` as plain data, with `students` as their number. An LMS needs no class."""
    out = exam.sitting(medium).folder
    basis = basis_of(exam, out / "key.json", out / "answer-page.json")
    known, reading = _READINGS.get(out, ("", {}))
    if afresh or known != basis or reading["faults"]:
        folder = state().folder
        reading = (
            state().reader.call(_read, exam.path, folder.fenced(out), folder.root, medium != PAPER).value
        )
        _READINGS[out] = basis, reading
    return dict(reading)


def sound_exam(exam: ExamPlace, medium: str = PAPER) -> dict[str, Any]:
    """Call this before a job opens the exam. It refuses any fault, such as a path that leads outside."""
    reading = exam_reading(exam, medium, afresh=True)
    if reading["faults"]:
        raise InputError(f"{exam.path.name}: {reading['faults'][0]['message']}")
    return reading


def basis_of(exam: ExamPlace, *others: Path) -> str:
    """A name that changes with the exam file, and with any file that it names."""
    named = []
    with suppress(InputError):
        named = list(_named_paths(exam.path))
    return stamp_of(exam.path.read_bytes(), *named, *others)


def stamp_of(content: object, *paths: Path) -> str:
    """A folder stands for the files in it."""
    states = []
    for file in (file for path in paths for file in (sorted(path.iterdir()) if path.is_dir() else [path])):
        with suppress(OSError):
            states.append((file, file.stat().st_mtime_ns, file.stat().st_size))
    return hashlib.sha256(repr([content, states]).encode()).hexdigest()[:20]


def _named_paths(file: Path, *, is_exam: bool = True) -> Iterator[Path]:
    settings = mechexam.read_settings(file).settings
    questions = settings.get("question")
    for table in [settings, *(questions if isinstance(questions, list) else ())]:
        for key in ("roster", "logo", "templates", "problem", "picture", "file"):
            value = table.get(key, []) if isinstance(table, dict) else []
            for name in value if isinstance(value, list) else [value]:
                with suppress(InputError):
                    base = state().folder.relative(file.parent)
                    path = state().folder.inside(f"{base}/{name}".replace("\\", "/"))
                    yield path.parent if path.name == "problem.py" else path
                    if key == "file" and is_exam:
                        yield from _named_paths(path, is_exam=False)


def _read(path: Path, out: Path, root: Path, for_lms: bool) -> dict[str, Any]:
    """In a worker. The server gets plain data, and so never loads SymPy."""
    exam = mechexam.read_exam(path, out, within=root, for_lms=for_lms)
    questions = [
        vars(question)
        | {
            "answers": {
                form: [{name: getattr(answer, name) for name in _ANSWER} for answer in answers]
                for form, answers in question.answers.items()
            }
        }
        for question in exam.questions
    ]
    faults = [vars(fault) for fault in exam.faults]
    return vars(exam) | {"questions": questions, "faults": faults, "students": len(exam.students)}
