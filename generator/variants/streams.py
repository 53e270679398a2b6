"""Random picks that depend on nothing but their seeds: not on the machine, Python or NumPy."""

import hashlib
import json
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Seeds: TypeAlias = NDArray[np.uint64]


def seed_of(*parts: object) -> int:
    return int.from_bytes(hashlib.sha256(json.dumps(parts).encode()).digest()[:8], "big")


def attempts(seeds: Seeds, first: int, count: int) -> Seeds:
    """For each seed, a row of `count` seeds of its own."""
    numbers = np.arange(first + 1, first + count + 1, dtype=np.uint64)
    return _scrambled(seeds[:, None] + numbers * np.uint64(0x9E3779B97F4A7C15))


def picks(seeds: Seeds, name: str, choices: int) -> NDArray[np.intp]:
    """For each seed, an index below `choices`; independent for each name."""
    return (_scrambled(seeds ^ np.uint64(seed_of(name))) % np.uint64(choices)).astype(np.intp)


def _scrambled(seeds: Seeds) -> Seeds:
    """The output function of SplitMix64."""
    seeds = (seeds ^ (seeds >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    seeds = (seeds ^ (seeds >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return seeds ^ (seeds >> np.uint64(31))
