"""The layouts in which answers come: a row for each student, a row for each answer, or Moodle's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader import headers, moodle
from grader.entries import Entry, entry_of
from grader.errors import InputError
from grader.key import Answer, Key
from grader.labels import label_aliases, label_in, unit_in
from grader.ledger import Ledger, quoted, some
from grader.roster import is_filler
from grader.tables import Table, read_table
from grader.units import conversion, parse_unit, readings


@dataclass(frozen=True, slots=True)
class Entries:
    entries: Sequence[Entry]
    row_per_answer: bool = False


def read_entries(path: Path, key: Key, names: Sequence[str], encoding: str | None, ledger: Ledger) -> Entries:
    table = read_table(path, key.language, names=names, encoding=encoding, is_title=_meaning)
    ledger.settle((row.number for row in table.rows), "without answers")
    table = replace(table, rows=[row for row in table.rows if not is_filler(table, row)])
    if moodle.is_download(table):
        return Entries(moodle.entries(table, key, ledger))
    if not table.columns.keys() & {*headers.IDENTITY, "variant"}:
        raise InputError(
            f"{path}: no column says whose answers these are; the header has {_titles(table)}. "
            "Title the column of IDs 'student', or that of the codes 'variant'."
        )
    columns = _answer_columns(table, key, ledger)
    if not columns and {"label", "answer"} <= table.columns.keys():
        return Entries(list(_single_answers(table, key, ledger)), row_per_answer=True)
    _check_complete(table, key, columns)
    _check_units(table, key, columns, ledger)
    return Entries(
        [
            entry_of(table, row, {label: row[column] for label, column in columns.items()})
            for row in table.rows
        ]
    )


def _meaning(title: str) -> object:
    return headers.kind_of(title) or moodle.numbered(title) or label_in(title)


def _titles(table: Table) -> str:
    return some([quoted(title, 30) for title in table.header if title], most=12)


def _answers(key: Key) -> Iterator[Answer]:
    return (
        answer for question in key.questions for form in question.forms.values() for answer in form.answers
    )


def _answer_columns(table: Table, key: Key, ledger: Ledger) -> dict[str, int]:
    aliases = label_aliases(key)
    columns: dict[str, int] = {}
    strangers = []
    for column, title in enumerate(table.header):
        written = label_in(title)
        if written in aliases:
            first = columns.setdefault(aliases[written], column)
            if first != column:
                raise InputError(
                    f"{table.path}: the columns {quoted(table.header[first])} and {quoted(title)} both hold "
                    f"{aliases[written]}. Delete or rename one."
                )
        elif written and written[-1].isalpha():
            strangers.append(quoted(title))
    if strangers:
        ledger.remark(f"{ledger.file}: the exam has no answer for {some(strangers)}; not marked.")
    return columns


def _check_complete(table: Table, key: Key, columns: dict[str, int]) -> None:
    needed = dict.fromkeys(answer.label for answer in _answers(key) if not answer.withdrawn)
    if missing := [label for label in needed if label not in columns]:
        raise InputError(
            f"{table.path}: no column for {some(missing)}; the header has {_titles(table)}. Give each answer "
            "a column titled with its label, empty if nobody answered, and check that the key is this exam's."
        )


def _check_units(table: Table, key: Key, columns: dict[str, int], ledger: Ledger) -> None:
    for label, column in columns.items():
        title = table.header[column]
        stated = readings(unit_in(title)) if unit_in(title) else ()
        printed = {answer.unit for answer in _answers(key) if answer.label == label}
        factors = (conversion(unit, parse_unit(other)) for unit in stated for other in printed)
        if stated and not any(factor and abs(factor - 1) < 1e-9 for factor in factors):
            ledger.remark(
                f"{ledger.file}: the column {quoted(title)} names another unit than the sheet does. "
                f"A bare number was read in the sheet's unit, {' or '.join(sorted(printed)) or 'none'}."
            )


def _single_answers(table: Table, key: Key, ledger: Ledger) -> Iterator[Entry]:
    aliases = label_aliases(key)
    unseen = dict.fromkeys(answer.label for answer in _answers(key) if not answer.withdrawn)
    for row in table.rows:
        written, cell = table.text(row, "label"), row[table.columns["answer"][0]]
        label = aliases.get(label_in(written) or "")
        entry = entry_of(table, row, {label: cell} if label else {})
        if label:
            unseen.pop(label, None)
        elif cell.text:
            entry = replace(entry, fault=f"the exam has no answer {quoted(written)}. Correct the label")
        yield entry
    if unseen:
        ledger.remark(f"{ledger.file}: no row has {some(list(unseen))}, which is blank for everyone.")
