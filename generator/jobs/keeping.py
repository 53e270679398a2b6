"""Keeping a copy of what a run would otherwise replace."""

import hashlib
import itertools
import shutil
from pathlib import Path

from grader.errors import log
from grader.files.outputs import Outputs


def keep_copy(out: Outputs, path: Path) -> str:
    """Gives the copy's name."""
    names = (f"{path.stem}.old-{number}{path.suffix}" for number in itertools.count(1))
    name = next(name for name in names if not (out.folder / name).exists())
    shutil.copyfile(path, out.path(name))
    return name


def seal(source: Path) -> None:
    """End a LaTeX source with a comment by which `keep_if_edited` knows it."""
    with source.open("r+b") as file:
        file.write(_seal(hashlib.file_digest(file, "sha256").hexdigest()))


def keep_if_edited(out: Outputs, name: str) -> None:
    path = out.folder / name
    if not path.is_file():
        return
    content, length = memoryview(path.read_bytes()), len(_seal(hashlib.sha256().hexdigest()))
    if content[-length:] != _seal(hashlib.sha256(content[:-length]).hexdigest()):
        log.warning("%s was edited by hand; it is kept as %s.", path, keep_copy(out, path))


def _seal(digest: str) -> bytes:
    return f"% Checksum {digest[:16]}: if you edit this file, the next build keeps a copy.\n".encode()
