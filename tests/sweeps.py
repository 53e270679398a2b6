"""Slow tests that repeat over problems, seeds or engines. CI runs every case, and `make test` a few."""

import os
from collections import defaultdict

EVERY_CASE = bool(os.environ.get("MECHEXAM_EVERY_CASE"))


def left_to_ci(items):
    """Of the cases of a test that are marked `sweep(n)`, all but n, which are spread evenly."""
    sweeps = defaultdict(list)
    for item in items:
        if mark := item.get_closest_marker("sweep"):
            sweeps[item.path, item.originalname, *mark.args].append(item)
    left = []
    for (*_, count), cases in sweeps.items():
        kept = {place * len(cases) // count for place in range(count)}
        left += (case for place, case in enumerate(cases) if place not in kept)
    return left
