import errno
import json
import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COMMANDS = {
    "build": (["build", "exam.toml", "--force"], "exam"),
    "export": (["export", "exam.toml", "--to", "moodle", "--variants", "2", "--force"], "exam-moodle"),
    "rekey": (["rekey", "exam.toml"], "exam"),
    "grade": (["grade", "exam/submissions.csv"], "exam/graded"),
}
# Dies without any clean-up at the n-th move of a file.
KILLER = """
import os, sys
from mechexam.cli import main
left, replace = int(sys.argv.pop(1)), os.replace
def dying(*paths):
    global left
    left -= 1
    if left < 0:
        os._exit(9)
    replace(*paths)
os.replace = dying
main()
"""


def python(*arguments, **environment):
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    return subprocess.run([sys.executable, *arguments], capture_output=True, env=environment, check=False)


@pytest.fixture(params=COMMANDS)
def rerun(request, work):
    """A command that has run before and would now write other files, and its folder."""
    arguments, folder = COMMANDS[request.param]
    work.exam(students=2)
    work.ok("build", "exam.toml")
    work.answer_rightly()
    work.ok(*arguments)
    work.edit("exam.toml", '"stone"', '"stone"\npoints = 30')
    if request.param == "grade":
        work.ok("rekey", "exam.toml")
    return arguments, folder


def test_a_full_disk_at_any_move_leaves_the_earlier_results(work, rerun, monkeypatch):
    arguments, folder = rerun
    before, replace = work.snapshot(folder), os.replace
    for failing in range(100):
        moves = iter(range(1000))

        def full(*paths, moves=moves, failing=failing):
            if next(moves) == failing:
                raise OSError(errno.ENOSPC, "No space left on device")
            replace(*paths)

        monkeypatch.setattr(os, "replace", full)
        run = work.run(*arguments)
        if run.status == 0:
            break
        assert (run.status, "disk is full" in run.err) == (2, True)
        assert work.snapshot(folder) == before
    assert failing > 3 and work.snapshot(folder) != before


@pytest.mark.skipif(
    sys.platform == "win32", reason="Windows has no limit on file size to stand in for a full disk"
)
@pytest.mark.sweep(1)
def test_a_disk_that_fills_while_writing(work, rerun):
    arguments, folder = rerun
    before = work.snapshot(folder)
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (3500, 3500))"
    run = python("-B", "-c", f"{limit}; from mechexam.cli import main; main()", *arguments)
    assert (run.returncode, b"Traceback" in run.stderr) == (2, False), run.stderr
    assert b"disk is full" in run.stderr
    assert work.snapshot(folder) == before


@pytest.mark.sweep(1)
def test_killed_half_way_through_the_swap(work, rerun):
    from grader.core.files.outputs import recover

    arguments, folder = rerun
    before = work.snapshot(folder)
    assert python("-c", KILLER, "4", *arguments).returncode == 9
    visible = {name: content for name, content in work.snapshot(folder).items() if not name.startswith(".")}
    assert visible != before and visible.items() <= before.items()
    recover(work.folder / folder)
    assert work.snapshot(folder) == before


def test_a_read_only_output(work, rerun):
    arguments, folder = rerun
    target = next(work.folder.glob(f"{folder}/{'grades' if 'grade' in arguments else 'key'}.csv"))
    target.chmod(stat.S_IREAD)
    before = work.snapshot(folder)
    message = work.refused(*arguments)
    assert target.name in message and "open in Excel" in message
    assert work.snapshot(folder) == before


def without(stored, *path):
    inner = stored
    for step in path[:-1]:
        inner = inner[step]
    del inner[path[-1]]
    return json.dumps(stored)


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda stored: json.dumps(stored)[:200], "damaged"),
        (lambda stored: "", "damaged"),
        (lambda stored: "[" * 100_000, "damaged"),
        (lambda stored: json.dumps(stored | {"format": 3}), "newer mechexam"),
        (lambda stored: without(stored, "variants", 0, "parts", "Q1", "values", "Q1a"), "does not fit"),
        (lambda stored: without(stored, "chains", "stone", "steps", "vy"), "nothing defines"),
        (lambda stored: json.dumps(stored).replace('"sin"', '"__import__"'), "unknown operator"),
        (lambda stored: json.dumps(stored).replace('"cm"', '"cubits"'), "not a known unit"),
    ],
)
def test_a_damaged_or_newer_key(work, spoil, expected):
    work.exam()
    work.build_key()
    submissions = work.answer_rightly()
    work.write("exam/key.json", spoil(json.loads(Path("exam/key.json").read_bytes())))
    for command in (["grade", submissions], ["build", "exam.toml"], ["rekey", "exam.toml"]):
        message = work.refused(*command)
        assert "key.json" in message and expected in message


def test_submissions_of_another_exam(work):
    work.exam()
    work.build_key()
    submissions = work.answer_rightly()
    work.edit("exam.toml", "seed = 7", "seed = 8")
    work.build_key("resit")
    assert "another exam" in work.refused("grade", submissions, "--key", "resit/key.json")


def test_latex_is_missing(work, monkeypatch):
    work.exam(students=1)
    monkeypatch.setenv("PATH", "")
    assert "--engine" in work.refused("build", "exam.toml", "--engine", "latex")
    assert not (work.folder / "exam").exists()


def test_awkward_paths_and_a_console_that_is_not_utf8(work):
    work.exam(students=2)
    folder = work.folder / "Мој испит, część 1 #$"
    folder.mkdir()
    for name in ("exam.toml", "roster.csv", "stone"):
        shutil.move(name, folder)
    for console in ("ascii", "cp437"):
        run = python("-m", "mechexam", "build", folder / "exam.toml", "--split", PYTHONIOENCODING=console)
        assert (run.returncode, run.stderr) == (0, b"")
    submissions = work.answer_rightly(folder / "exam")
    assert python("-m", "mechexam", "grade", submissions, PYTHONIOENCODING="ascii").returncode == 0
    assert [row["total"] for row in work.rows(folder / "exam/graded/grades.csv")] == ["3", "3"]


def test_too_many_students_or_variants(work):
    work.exam(students=20_001)
    assert "20,000" in work.refused("build", "exam.toml")
    assert "20,000" in work.refused("export", "exam.toml", "--to", "moodle", "--variants", 10**9)


def test_grading_and_listing_never_load_sympy(work):
    work.exam()
    work.build_key()
    spy = "import atexit, sys; atexit.register(lambda: print('sympy' in sys.modules, file=sys.stderr))"
    for command in (["grade", work.answer_rightly()], ["list"], ["--help"]):
        run = python("-c", f"{spy}; from mechexam.cli import main; main()", *command)
        assert (run.returncode, run.stderr.strip()) == (0, b"False"), command
