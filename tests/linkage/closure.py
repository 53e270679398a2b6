"""The tests' own kinematics: Newton's method on closure equations, and differences in time.

Nothing here comes from the package. A point is a complex number.
"""

import cmath
from math import pi

import numpy as np

TICKS = (-2, -1, 0, 1, 2)


def polar(length, angle):
    return cmath.rect(length, angle)


def travel(start, velocity, acceleration, time):
    return start + velocity * time + acceleration * time**2 / 2


class Track:
    """A coordinate or a point now (`s`), with its first (`v`) and second (`a`) derivatives."""

    def __init__(self, samples, tick):
        far_back, back, now, ahead, far_ahead = samples
        self.s = now
        self.v = (far_back - 8 * back + 8 * ahead - far_ahead) / (12 * tick)
        self.a = (16 * (back + ahead) - (far_back + far_ahead) - 30 * now) / (12 * tick**2)


def follow(mechanism, guess, rate):
    """`mechanism(time, *unknowns)` gives the gaps of its loops, and a dict of what to follow.

    `guess` picks the assembly, and `rate` is about how fast the links turn.
    """
    tick = 2e-3 / abs(rate)
    start = _close(mechanism, 0.0, np.array(guess, dtype=float))
    frames = [mechanism(k * tick, *_close(mechanism, k * tick, start))[1] for k in TICKS]
    return {name: Track([frame[name] for frame in frames], tick) for name in frames[0]}


def _close(mechanism, time, unknowns):
    def gaps(trial):
        return np.array(mechanism(time, *trial.tolist())[0], dtype=complex).view(float)

    for _ in range(60):
        gap = gaps(unknowns)
        slopes = [(gaps(unknowns + nudge) - gap) / 1e-7 for nudge in 1e-7 * np.eye(len(unknowns))]
        change = np.linalg.solve(np.transpose(slopes), gap)
        size = np.abs(change).max()
        unknowns = unknowns - change * min(1, pi / 8 / max(size, 1e-300))
        if size < 1e-11:
            return unknowns
    raise AssertionError("the loops do not close")
