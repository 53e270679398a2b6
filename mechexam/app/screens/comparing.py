"""Where another table differs from the one in use, and choosing between them."""

from typing import Any

from flask import abort, render_template, request, url_for

from mechexam import InputError
from mechexam.app.context import issued_sitting, notify
from mechexam.app.marks import marking_of
from mechexam.app.notation import counted
from mechexam.app.readings import stamp_of


def page() -> str:
    table, used = _tables(request.args["table"])
    students: dict[str, list[Any]] = {}
    for cell in table.differences:
        students.setdefault(cell.student, []).append(cell)
    return render_template(
        "compare.html", table=table, used=used, students=students, seen=_stamp(table, used)
    )


def take_answers() -> dict[str, str]:
    """Those of the student named, or else of all."""
    table, used = _tables_as_seen()
    students = request.form.getlist("student") or [cell.student for cell in table.differences]
    count = len(marking_of(issued_sitting()).carry_over(table.path, replace=students))
    notify(f"{used.path.name} now has the answers of {table.path.name} for {counted(count, 'student')}.")
    return {}


def keep_answers() -> dict[str, str]:
    table, used = _tables_as_seen()
    marking_of(issued_sitting()).set_aside(table.path)
    notify(f"The answers in {used.path.name} stay. You are asked again if {table.path.name} changes.")
    return {"go": url_for(".page")}


def _tables(name: str) -> tuple[Any, Any]:
    """The one of this name, and the one in use."""
    tables = marking_of(issued_sitting()).tables()
    table = next((each for each in tables if each.path.name == name), None) or abort(404)
    return table, next(each for each in tables if each.is_used)


def _tables_as_seen() -> tuple[Any, Any]:
    table, used = _tables(request.form["table"])
    if request.form["seen"] != _stamp(table, used):
        raise InputError("Nothing is saved, since a table has changed. Load this page again.", field="seen")
    return table, used


def _stamp(table: Any, used: Any) -> str:
    return stamp_of([used.path.name, table.differences])
