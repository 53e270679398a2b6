"""The one reader of rosters, submissions and overrides, however they were saved."""

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from grader import headers, workbooks
from grader.decoding import decode
from grader.errors import InputError, log
from grader.results import Cell
from grader.spreadsheets import unguard

MAX_MEGABYTES = 50
MAX_ROWS = 500_000
MAX_COLUMNS = 2_000
EMPTY = Cell("")
_HEADER_WITHIN = 50  # rows that are not empty
_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\xad"))

IsTitle: TypeAlias = Callable[[str], object]


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as a spreadsheet shows it
    cells: Sequence[Cell]
    fault: str = ""  # why its cells may not be under their titles

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else EMPTY


@dataclass(frozen=True, slots=True)
class Table:
    path: Path
    header: Sequence[str]
    columns: dict[str, list[int]]  # by kind, as in `grader.headers`
    rows: Sequence[Row]  # none is empty

    def text(self, row: Row, kind: str) -> str:
        """What the row says in the first column of this kind that it fills."""
        texts = (tidy(row[column].text) for column in self.columns.get(kind, ()))
        return next(filter(None, texts), "")

    def place(self, row: Row) -> str:
        return f"{self.path}, row {row.number}"


def tidy(text: str) -> str:
    """Without the invisible differences that copying from a web page brings."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def read_table(
    path: Path,
    language: str = "en",
    *,
    names: Iterable[str] = (),
    encoding: str | None = None,
    is_title: IsTitle = headers.kind_of,
    max_rows: int = MAX_ROWS,
) -> Table:
    """Read CSV or a workbook. The header is the early row with most cells that `is_title` knows.

    `language` and the `names` that may occur help to tell code pages apart.
    """
    data = _read_bytes(path)
    if data.startswith(workbooks.SIGNATURES):
        rows, is_csv = _best_sheet(data, path, is_title), False
    else:
        rows, is_csv = _text_rows(decode(data, path, language, names, encoding), path, is_title), True
    start = list(itertools.islice(filter(_is_filled, rows), _HEADER_WITHIN))
    if not start:
        raise InputError(f"{path}: the file is empty. Check that it was saved.")
    top = max(start, key=lambda row: _score(row, is_title))
    header = [tidy(cell.text) for cell in top.cells]
    body = []
    for row in itertools.chain(start[start.index(top) + 1 :], filter(_is_filled, rows)):
        if len(body) == max_rows:
            raise InputError(f"{path}: more than {max_rows:,} rows, which is the limit. Split the file.")
        body.append(row)
    return Table(path, header, headers.find_columns(header), _flag_long(body, header) if is_csv else body)


def _read_bytes(path: Path) -> bytes:
    limit = MAX_MEGABYTES * 2**20
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError as error:
        raise InputError(f"{path}: there is no such file. Check the name and the folder.") from error
    except OSError as error:
        raise InputError(
            f"{path}: cannot read it ({error.strerror}). Name a CSV file or a workbook, and close it if open."
        ) from error
    if len(data) > limit:
        raise InputError(f"{path}: larger than {MAX_MEGABYTES} MB, which is the limit. Split the file.")
    return data


def _is_filled(row: Row) -> bool:
    return any(cell.text for cell in row.cells)


def _score(row: Row, is_title: IsTitle) -> int:
    """How many different things the row's cells name. Data that happen to read as titles repeat one."""
    return len(set(filter(None, (is_title(cell.text) for cell in row.cells if cell.text))))


def _header_score(rows: Iterable[Row], is_title: IsTitle) -> int:
    start = itertools.islice(filter(_is_filled, rows), _HEADER_WITHIN)
    return max((_score(row, is_title) for row in start), default=0)


def _best_sheet(data: bytes, path: Path, is_title: IsTitle) -> Iterator[Row]:
    sheets = {
        name: [Row(number, cells) for number, cells in enumerate(grid, start=1)]
        for name, grid in workbooks.read_sheets(data, path)
    }
    scores = {name: _header_score(rows, is_title) for name, rows in sheets.items()}
    best = max(sheets, key=lambda name: (scores[name], any(map(_is_filled, sheets[name]))), default="")
    for name, score in scores.items():
        if name != best and score * 2 > scores[best]:
            log.warning("%s: only sheet '%s' is read. Copy any rows of '%s' into it.", path, best, name)
    return iter(sheets.get(best, []))


def _text_rows(text: str, path: Path, is_title: IsTitle) -> Iterator[Row]:
    text = text.rstrip("\0\x1a")
    if "\0" in text or text.startswith("%PDF"):
        raise InputError(f"{path}: this is neither CSV nor a workbook. Save the table as xlsx or CSV.")
    if declared := _SEPARATOR_LINE.match(text):
        return _split(text[declared.end() :], declared[1], path)
    start = text[:200_000]
    separator = max(_SEPARATORS, key=lambda mark: _header_score(_split(start, mark, path), is_title))
    return _split(text, separator, path)


def _split(text: str, separator: str, path: Path) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        for number, fields in enumerate(reader, start=1):
            yield Row(number, [Cell(unguard(field).strip()) if field else EMPTY for field in fields])
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}.") from error


def _flag_long(rows: list[Row], header: list[str]) -> list[Row]:
    fault = "it has more cells than the header"
    return [
        Row(row.number, row.cells, fault) if any(c.text for c in row.cells[len(header) :]) else row
        for row in rows
    ]
