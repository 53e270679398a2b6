"""From a table of answers to grades and reports, stage by stage."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias, get_args

from grader.copying.search import find_copying
from grader.errors import InputError, did_you_mean, log
from grader.files.outputs import Outputs, recover
from grader.files.spreadsheets import Value, write_csv
from grader.finding_key import find_key
from grader.grades import comparison, gradebooks, overrides, result_files
from grader.grades.summary import Grading, summarise
from grader.grades.totals import Choice, Marked, choose, final_results, mark_attempts
from grader.key import Key, read_key
from grader.phrasing import counted
from grader.reports.pages import render_feedback, render_report
from grader.results import StudentResult
from grader.submissions.directory import Directory, class_list, names_of
from grader.submissions.layouts import read_entries
from grader.submissions.ledger import Ledger
from grader.submissions.matching import match
from grader.submissions.roster import read_roster

_Table: TypeAlias = tuple[Sequence[str], Sequence[Sequence[Value]]]

_CHANGES, _DIFFERENCES = "changes.csv", "moodle-differences.csv"
_ALWAYS = ("grades.xlsx", result_files.GRADES, result_files.MARKS, overrides.FILE, "report.html")
_SOMETIMES = (_CHANGES, _DIFFERENCES, *gradebooks.FILES.values())
_REMARKS_SHOWN = 20
_HARDLY_ANY = 0.05


def grade(
    submissions: str | Path,
    out: str | Path | None = None,
    *,
    key: str | Path | None = None,
    roster: str | Path | None = None,
    gradebook: str | None = None,
    attempt: Choice = "last",
    encoding: str | None = None,
) -> Grading:
    """Mark `submissions` and write the results into `out`, by default `graded/` beside them.

    `key` is by default the key.json beside the submissions, else the current folder's. `roster` adds
    names and LMS identifiers. `gradebook` is moodle, canvas, blackboard or brightspace. `attempt` says
    which of a student's rows counts. `encoding` names the code page of a CSV file that is not Unicode.
    """
    submissions, roster = Path(submissions), Path(roster) if roster else None
    folder = Path(out) if out else submissions.parent / "graded"
    _check_request(submissions, roster, folder, gradebook, attempt)
    recover(folder)
    exam = read_key(find_key(submissions, Path(key) if key else None))
    ledger = Ledger(str(submissions))

    directory = _class(exam, roster, encoding)
    entries = read_entries(submissions, exam, names_of(directory.students), encoding, ledger)
    candidates = match(entries, exam, directory, ledger)
    comparison.check_same_exam(folder, exam)
    students = [candidate.student for candidate in candidates]
    decisions = overrides.Overrides(folder, exam, students, encoding, ledger)
    chosen = [choose(marked, attempt, decisions, ledger) for marked in mark_attempts(exam, candidates)]
    results = final_results(exam, candidates, chosen)

    decisions.check(results)
    earlier = comparison.earlier_marks(folder, ledger)
    _check_plausible(results, ledger, has_earlier=bool(earlier))
    sat = [marked for marked in chosen if marked and marked.marks]
    resemblances = find_copying(exam, [marked.submission for marked in sat], [marked.marks for marked in sat])
    changes = comparison.changes_since(earlier, results)
    regraded = comparison.changed_grades(folder, results)

    tables = _differences(results, chosen, ledger)
    if to_decide := decisions.table(results):
        tables[overrides.FILE] = to_decide
    if changes or regraded:
        tables[_CHANGES] = comparison.Change._fields, [*regraded, *changes]
    tables |= _gradebooks(gradebook, folder, exam, results, ledger)
    report = render_report(exam, results, resemblances, ledger.remarks)
    names = _write(folder, exam, results, report, tables, {student for student, _ in earlier})

    _warn(ledger.remarks)
    return summarise(folder, names, results, ledger, {"grade": regraded, "mark": changes}, len(resemblances))


def _check_request(
    submissions: Path, roster: Path | None, folder: Path, gradebook: str | None, attempt: str
) -> None:
    if not submissions.exists():
        raise InputError(f"{submissions}: there is no such file. Check the name and the folder.")
    if submissions.is_dir():
        raise InputError(
            f"{submissions} is a folder. Name the table, such as {submissions / 'submissions.xlsx'}."
        )
    if gradebook:
        gradebooks.check_system(gradebook)
    if attempt not in get_args(Choice):
        raise InputError(f"There is no attempt '{attempt}'. {did_you_mean(attempt, get_args(Choice))}")
    targets = [folder / name for name in (*_ALWAYS, *_SOMETIMES)]
    for source in filter(None, (submissions, roster)):
        if source.exists() and any(target.exists() and target.samefile(source) for target in targets):
            raise InputError(f"{source}: the results would replace this file. Choose another folder with -o.")


def _class(exam: Key, roster: Path | None, encoding: str | None) -> Directory:
    issued = Directory(variant.student for variant in exam.variants if variant.student)
    if roster is None:
        return issued
    return class_list(
        issued.students,
        read_roster(roster, exam.language, names=names_of(issued.students), encoding=encoding),
    )


def _check_plausible(results: Sequence[StudentResult], ledger: Ledger, *, has_earlier: bool) -> None:
    """Without codes, only the marks can show that the key is another exam's for the same class."""
    verdicts = [mark.verdict for result in results for mark in result.marks if mark.verdict != "blank"]
    right = verdicts.count("correct")
    if all(result.status == "absent" for result in results):
        text = f"{ledger.file} holds no answers. Check that it is the file that you filled in and saved."
        if has_earlier:
            raise InputError(f"{text} The earlier results are kept.")
        ledger.remark(text)
    elif len(verdicts) >= 1 / _HARDLY_ANY and right < _HARDLY_ANY * len(verdicts):
        ledger.remark(
            f"Only {right} of {len(verdicts)} answers are right. Check that the key is this exam's."
        )


def _differences(
    results: Sequence[StudentResult], chosen: Sequence[Marked | None], ledger: Ledger
) -> dict[str, _Table]:
    rows = list(comparison.moodle_differences(results, chosen))
    if not rows:
        return {}
    ledger.remark(f"The total differs from Moodle's for {counted(len(rows), 'student')}: see {_DIFFERENCES}.")
    return {_DIFFERENCES: (comparison.DIFFERENCES_HEADER, rows)}


def _gradebooks(
    wanted: str | None, folder: Path, exam: Key, results: Sequence[StudentResult], ledger: Ledger
) -> dict[str, _Table]:
    """Those of earlier runs too, which must not go stale."""
    tables: dict[str, _Table] = {}
    for system, name in gradebooks.FILES.items():
        try:
            if system == wanted or (folder / name).exists():
                tables[name] = gradebooks.gradebook_table(system, exam.title, results, ledger)
        except InputError as error:
            if system == wanted:
                raise
            ledger.remark(f"The earlier {name} is out of date and has been removed. {error}")
    return tables


def _write(
    folder: Path,
    exam: Key,
    results: Sequence[StudentResult],
    report: str,
    tables: Mapping[str, _Table],
    earlier_students: set[str],
) -> list[str]:
    marked = {result.student.id: result for result in results if result.marks}
    with Outputs(folder) as out:
        for stale in (*_SOMETIMES, *result_files.page_names(earlier_students).values()):
            out.remove(stale)
        result_files.write_grades(out, exam, results)
        result_files.write_marks(out, results)
        for name, (header, rows) in tables.items():
            write_csv(out.path(name), header, rows)
        out.path("report.html").write_text(report, encoding="utf-8")
        for student, name in result_files.page_names(marked).items():
            out.path(name).write_text(render_feedback(exam, marked[student]), encoding="utf-8")
    return list(dict.fromkeys([*_ALWAYS, *tables, *(["feedback"] if marked else [])]))


def _warn(remarks: Sequence[str]) -> None:
    for remark in remarks[:_REMARKS_SHOWN]:
        log.warning("%s", remark)
    if len(remarks) > _REMARKS_SHOWN:
        log.warning("%d more remarks are in report.html.", len(remarks) - _REMARKS_SHOWN)
