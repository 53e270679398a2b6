"""Collect: scans, tables and Moodle's responses come in, and one table is chosen to be marked."""

from pathlib import Path
from typing import Any

from flask import render_template, request, url_for

import mechexam
from mechexam import InputError
from mechexam.app.child import report_progress
from mechexam.app.context import exam_screen, issued_sitting, notify, start_job, state, this_sitting
from mechexam.app.marks import marking_of
from mechexam.app.notation import counted
from mechexam.app.screens import answer_grid, comparing
from mechexam.app.uploads import SCAN, TABLE, save_uploads

screen = exam_screen("collect")
screen.add_url_rule("/type", "grid", answer_grid.page)
screen.add_url_rule("/rows", "rows", answer_grid.rows)
screen.add_url_rule("/cell", "cell", answer_grid.save_cell, methods=["POST"])
screen.add_url_rule("/student", "student", answer_grid.add_student, methods=["POST"])
screen.add_url_rule("/compare", "compare", comparing.page)
screen.add_url_rule("/compare/take", "take_answers", comparing.take_answers, methods=["POST"])
screen.add_url_rule("/compare/keep", "keep_answers", comparing.keep_answers, methods=["POST"])

_NEWS = {"hasNews": True}  # the browser goes to the top of the page, where it is told


@screen.get("/")
def page() -> str:
    if not (sitting := this_sitting()):
        return render_template("not_issued.html")
    marking = marking_of(sitting)
    tables = marking.tables()
    used = next((table for table in tables if table.is_used), None)
    return render_template(
        "collect.html",
        sitting=sitting,
        tables=tables,
        used=used,
        results=marking.results() if used and not used.trouble else None,
        can_scan=(sitting.folder / "answer-page.json").is_file(),
        unreadable=_unreadable(sitting.folder),
        scan_kind=SCAN,
        table_kind=TABLE,
    )


@screen.post("/scans")
def take_scans() -> dict[str, str]:
    folder = issued_sitting().folder
    start_job("Reading the scans", read_scans, save_uploads("scans", folder / "scans", SCAN), folder)
    return {}


def read_scans(files: list[Path], folder: Path) -> dict[str, Any]:
    """Runs as a job."""
    scanning = mechexam.scan(*files, key=folder, progress=report_progress)
    pages = [
        {"file": p.file.name, "page": p.page, "fate": p.fate, "variant": p.variant, "remark": p.remark}
        for p in scanning.pages
    ]
    return {"pages": pages, "missing": dict(scanning.missing)}


@screen.post("/unreadable")
def dismiss_page() -> dict[str, str]:
    """Only the picture that `scan` made goes, as its reminder asks. The scan itself stays."""
    for picture in _unreadable(issued_sitting().folder):
        if picture.name == request.form.get("picture"):
            picture.unlink()
    return {}


@screen.post("/table")
def take_table() -> dict[str, Any]:
    sitting = issued_sitting()
    marking, before = marking_of(sitting), set(sitting.folder.iterdir())
    earlier = next((table for table in marking.tables() if table.is_used), None)
    path = save_uploads("table", sitting.folder, TABLE)[0]
    new = next((table for table in marking.tables() if table.path == path), None)
    if not new or not new.students:
        if path not in before:
            path.unlink()
        why = (new.trouble or f"{path.name} holds no answers.") if new else "Give the file another name."
        raise InputError(why, field="table")
    # A later download from Moodle holds all the attempts again.
    is_preferred = not earlier or not earlier.students or earlier.trouble or sitting.medium == "moodle"
    marking.use(path if is_preferred or not earlier else earlier.path)
    for older in marking.tables() if sitting.medium == "moodle" else ():
        if older.differing and not older.unused:
            marking.set_aside(older.path)
    notify(f"{path.name} is in, with answers from {counted(new.students, 'student')}.")
    return _NEWS


@screen.post("/use")
def use_table() -> dict[str, Any]:
    """If that leaves answers behind, they are shown at once."""
    marking = marking_of(issued_sitting())
    earlier = [table.path for table in marking.tables() if table.is_used]
    marking.use(name := request.form.get("table", ""))
    notify(f"The marks now come from {name}.")
    left = next((table for table in marking.tables() if table.path in earlier and table.differences), None)
    return {"go": url_for(".compare", table=left.path.name)} if left else _NEWS


@screen.post("/carry")
def carry_over() -> dict[str, Any]:
    count = len(marking_of(issued_sitting()).carry_over(name := request.form.get("table", "")))
    notify(f"Carried over from {name} for {counted(count, 'student')}. That file is unchanged.")
    return _NEWS


def _unreadable(folder: Path) -> list[Path]:
    return sorted(state().folder.inside(folder / "scanned" / "unreadable").glob("*.jpg"))
