"""Authors' picture files, gathered where an engine can reach them."""

import functools
import hashlib
from collections.abc import Iterable
from pathlib import Path

from generator.documents.blocks import Picture, QuestionText
from generator.typeset.typst_engine import svg_as_pdf
from grader.errors import InputError

FOLDER = "sheet-pictures"


def pictures_in(text: QuestionText) -> list[Picture]:
    return [block for block in (*text.statement, text.figure, *text.solution) if isinstance(block, Picture)]


def picture_name(picture: Picture) -> str:
    """Named by its content, so no author's file name reaches the source, and none can clash."""
    return _prepared(picture.path, _read(picture.path))[0]


def copy_pictures(pictures: Iterable[Picture], folder: Path) -> None:
    for picture in pictures:
        name, content = _prepared(picture.path, _read(picture.path))
        (folder / FOLDER).mkdir(exist_ok=True)
        if not (folder / name).exists():
            (folder / name).write_bytes(content)


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot read this picture ({error.strerror}).") from error


@functools.lru_cache(maxsize=32)
def _prepared(path: Path, content: bytes) -> tuple[str, bytes]:
    stem = f"{FOLDER}/{hashlib.sha256(content).hexdigest()[:12]}"
    if content.startswith(b"\x89PNG"):
        return f"{stem}.png", content
    if content.startswith(b"\xff\xd8"):
        return f"{stem}.jpg", content
    return f"{stem}.pdf", svg_as_pdf(content, path)  # LaTeX cannot read SVG
