"""Replacing a command's output files all together or not at all.

New files are written aside. The swap first notes its plan in a journal, then moves every old file out
and only then every new one in, so old and new never stand together. Deleting the journal is the one
step that makes it final: while the journal exists, `recover` puts the old files back.
"""

import errno
import json
import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePath
from types import TracebackType
from typing import Self

from grader.errors import InputError, log
from grader.key import KEY_FILE

WORK_FOLDER = ".mechexam-unfinished"
_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}


class Outputs:
    """`with Outputs(folder) as out:` write to `out.path(name)`; a clean exit puts it all in place."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._swap = _Swap(folder)
        self._stale: set[str] = set()
        self._made: set[PurePath] = set()

    def path(self, name: str) -> Path:
        """Where to write what will become `folder/name`."""
        relative = _inside(name)
        if relative.parent not in self._made:
            (self._swap.new / relative.parent).mkdir(parents=True, exist_ok=True)
            self._made.add(relative.parent)
        return self._swap.new / relative

    def remove(self, name: str) -> None:
        """Drop the earlier file or folder of this name, if there is one. A new one may take its place."""
        self._stale.add(_inside(name).as_posix())

    def __enter__(self) -> Self:
        with _explained(self.folder), ExitStack() as cleanup:
            if not self.folder.exists():
                self.folder.mkdir(parents=True)
                cleanup.callback(_remove_if_empty, self.folder)
            cleanup.enter_context(self._swap.claimed())
            self._swap.new.mkdir()
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        with _explained(self.folder), self._cleanup:
            if error is None:
                self._swap.run(self._stale)
            elif isinstance(error, OSError) and (error.errno in _NO_ROOM or WORK_FOLDER in str(error)):
                raise error


def recover(folder: Path) -> None:
    """Undo a swap that was interrupted. Call this before reading a folder's key or results."""
    swap = _Swap(folder)
    if os.path.lexists(swap.journal):
        with _explained(folder), swap.claimed():
            log.warning("%s: the last run was interrupted; the files from before it are back.", folder)


class _Swap:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.work = folder / WORK_FOLDER
        self.new, self.old, self.journal = self.work / "new", self.work / "old", self.work / "journal"

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Sole use of the work folder, which is put in order before and after."""
        self.work.mkdir(exist_ok=True)
        lock = self.work / "lock"
        with ExitStack() as cleanup, lock.open("ab") as handle:
            _lock(handle.fileno(), self.folder)
            cleanup.callback(self._leave, lock)
            self._settle()
            try:
                yield
            finally:
                self._settle()

    def run(self, stale: set[str]) -> None:
        arriving = sorted(self._arrivals(self.new, stale), key=lambda name: (name == KEY_FILE, name))
        leaving = sorted(
            (name for name in {*arriving, *stale} if os.path.lexists(self.folder / name)),
            key=lambda name: (name != KEY_FILE, name),
        )
        for name in leaving:
            _check_replaceable(self.folder / name, as_folder=name in stale)
        draft = self.journal.with_suffix(".draft")
        draft.write_text(json.dumps([leaving, arriving]), encoding="utf-8")
        draft.replace(self.journal)
        for name in leaving:
            _move(self.folder / name, self.old / name)
        for name in arriving:
            _move(self.new / name, self.folder / name)
        self.journal.unlink()

    def _arrivals(self, staged: Path, stale: set[str]) -> Iterator[str]:
        """A folder moves as one, unless it must be merged into one that stays."""
        for entry in staged.iterdir():
            name = entry.relative_to(self.new).as_posix()
            if name not in stale and entry.is_dir() and (self.folder / name).is_dir():
                yield from self._arrivals(entry, stale)
            else:
                yield name

    def _settle(self) -> None:
        if self.journal.exists():
            self._undo()
        shutil.rmtree(self.new, ignore_errors=True)
        shutil.rmtree(self.old, ignore_errors=True)

    def _undo(self) -> None:
        """Safe to interrupt and repeat: where a file is tells whether it has moved."""
        leaving, arriving = json.loads(self.journal.read_text(encoding="utf-8"))
        for name in reversed(arriving):
            if not os.path.lexists(self.new / name):
                self._keep_if_edited(self.folder / name)
                _move(self.folder / _inside(name), self.new / name)
        for name in reversed(leaving):
            _move(self.old / _inside(name), self.folder / name)
        self.journal.unlink()

    def _keep_if_edited(self, target: Path) -> None:
        """Someone may have filled in a new file between the interruption and now."""
        if target.is_file() and target.stat().st_mtime > self.journal.stat().st_mtime:
            kept = target.with_stem(f"{target.stem}-edited")
            target.replace(kept)
            log.warning(
                "%s was edited after a run was interrupted; that version is now %s.", target, kept.name
            )

    def _leave(self, lock: Path) -> None:
        with suppress(OSError):
            self.journal.with_suffix(".draft").unlink(missing_ok=True)
            lock.unlink()
            self.work.rmdir()


def _inside(name: str) -> PurePath:
    relative = PurePath(name)
    if relative.anchor or not relative.parts or ".." in relative.parts:
        raise ValueError(f"{name!r} is not a name inside the output folder")
    return relative


def _move(source: Path, target: Path) -> None:
    if os.path.lexists(source):
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _check_replaceable(target: Path, *, as_folder: bool) -> None:
    if target.is_dir() and as_folder:
        return  # Windows refuses to move a folder with an open file in it, and the swap is then undone.
    if target.is_file() and not target.stat().st_mode & stat.S_IWUSR:
        raise PermissionError(errno.EACCES, "read-only", str(target))
    if target.exists():
        target.open("r+b").close()


def _lock(descriptor: int, folder: Path) -> None:
    """The system lifts this lock when the process ends, however it ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError) as error:
        raise InputError(f"{folder}: another mechexam is writing here. Wait until it ends.") from error
    except OSError:
        pass  # Some network drives have no locks.


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = str(error.filename or folder)
        if error.errno in _NO_ROOM:
            place, cause = str(folder), "the disk is full. Free some space"
        elif WORK_FOLDER in place or not Path(place).exists() or Path(place) == folder:
            place, cause = str(folder), f"cannot write here ({error.strerror}). Choose another folder with -o"
        elif isinstance(error, PermissionError):
            cause = "it is read-only, or open in Excel or another program. Close it or make it writable"
        else:
            cause = f"it cannot be replaced ({error.strerror}). Move it away"
        raise InputError(f"{place}: {cause}, and run again. The earlier files are kept.") from error
