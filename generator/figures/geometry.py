"""Small helpers for points written as complex numbers. Multiplying by 1j turns left by a right angle."""

from __future__ import annotations

from collections.abc import Iterable

from generator.figures.shapes import Box


def unit(vector: complex) -> complex:
    """The direction of a vector; +x if it has none."""
    length = abs(vector)
    return vector / length if length > 1e-12 else 1 + 0j


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def cross(first: complex, second: complex) -> float:
    """Positive if `second` points to the left of `first`."""
    return first.real * second.imag - first.imag * second.real


def bounds(points: Iterable[complex]) -> Box:
    xs, ys = [], []
    for point in points:
        xs.append(point.real)
        ys.append(point.imag)
    return min(xs), min(ys), max(xs), max(ys)


def crosses(start: complex, end: complex, box: Box) -> bool:
    """Whether a straight piece has any point in the box."""
    left, bottom, right, top = box
    x, y, u, v = start.real, start.imag, end.real, end.imag
    if (x < left > u) or (x > right < u) or (y < bottom > v) or (y > top < v):
        return False
    dx, dy = u - x, v - y
    off_centre = dx * (bottom + top - 2 * y) - dy * (left + right - 2 * x)
    return abs(off_centre) <= abs(dx) * (top - bottom) + abs(dy) * (right - left)
