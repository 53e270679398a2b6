"""The same exam in R/exams, where that is installed."""

import shutil
import subprocess
from pathlib import Path

from benchmarks.timing import cost_of

_EXERCISE = Path(__file__).with_name("crank.Rmd")
_SHEETS = 'exams2pdf(rep("crank.Rmd", 3), n = {}, template = c("exam", "solution"), dir = "pdf")'
_MOODLE = 'exams2moodle(rep("crank.Rmd", 3), n = {}, dir = "moodle")'


def version() -> str | None:
    if not shutil.which("Rscript"):
        return None
    asked = 'cat(packageDescription("exams")$Version)'
    answer = subprocess.run(["Rscript", "-e", asked], capture_output=True, text=True)
    return answer.stdout if answer.returncode == 0 else None


def seconds_for_sheets(students: int, folder: Path) -> float:
    return _extrapolated(_SHEETS, 21, students, folder)


def seconds_for_moodle(variants: int, folder: Path) -> float:
    return _extrapolated(_MOODLE, 61, variants, folder)


def _extrapolated(call: str, sample: int, wanted: int, folder: Path) -> float:
    """A whole class would take many minutes. Two small runs tell the start-up from the cost of a variant."""
    shutil.copy(_EXERCISE, folder)
    one, several = (
        cost_of(["Rscript", "-e", f"library(exams); {call.format(count)}"], folder).seconds
        for count in (1, sample)
    )
    return one + (several - one) * (wanted - 1) / (sample - 1)
