"""The cells of an xlsx, xls or ods workbook."""

import datetime
import io
from collections.abc import Iterator
from pathlib import Path

from grader.errors import InputError
from grader.results import Cell

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_sheets(data: bytes, path: Path) -> Iterator[tuple[str, list[list[Cell]]]]:
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in book.sheet_names:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            yield name, [[_cell(value) for value in row] for row in rows]
    except calamine.CalamineError as error:
        raise InputError(f"{path}: cannot read this workbook ({error}). Save it again as xlsx.") from error


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Cell(f"{value:.15g}", float(value))
    return Cell(
        str(value).strip(), is_date=isinstance(value, datetime.date | datetime.time | datetime.timedelta)
    )
