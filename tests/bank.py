"""Parts of the bank, for tests that must not grow with it."""

import functools
import json
import re

import mechexam
from generator.problems.bank import bank_folder, problem_ids
from tests.sweeps import EVERY_CASE

# The problems of the first release, in the order for which their page budget was set.
RELEASED_PROBLEMS = """
    crank-slider offset-crank-slider sliding-rod two-rod-chain sliders-on-arc crank-rod-disc four-bar
    slotted-link rolling-wheel wedge-pulley wedge-pulley-friction spin-up-plate tilted-cylinder
    eccentric-disc notched-plate cutout-plate parabolic-plate bracket-plate two-plane-balancing
""".split()  # noqa: SIM905


@functools.cache
def one_of_each_topic():
    return sorted({each.topic: each.id for each in mechexam.list_problems()}.values())


def exam_of(problems, top="format = 1\nvariants = 1"):
    questions = "".join(f'[[question]]\nproblem = "{problem}"\n' for problem in problems)
    return f'title = "The whole bank"\nseed = 1\n{top}\n{questions}'


def unexpected_warnings(stderr):
    """All but those of the free marks that released problems keep."""
    released = "|".join(json.loads((bank_folder() / "free_marks.json").read_bytes()))
    return re.sub(rf"(?m)^warning: Q\d+ \(({released})\) gives points for copying.*\n", "", stderr)


def tried_in_depth():
    """The whole bank in CI; else one problem of each topic."""
    return problem_ids() if EVERY_CASE else one_of_each_topic()
