"""Rotors by Gauss quadrature, Euler's equations and root finding. Nothing here comes from the product.

A body is an array with a row (mass, x, y, z) for each particle.
"""

import itertools

import numpy as np

G = 9.81
X, Y, Z = np.eye(3)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


def _body(weights, places):
    return np.column_stack([np.ravel(weights), np.reshape(places, (-1, 3))])


def strips(start, end, lower, upper, axes=(X, Y)):
    """Weighted by area. The substitution x = u² makes a square root at `start` smooth."""
    u, v = np.meshgrid(_NODES, _NODES)
    x = start + (end - start) * u**2
    low, high = (curve(x) if callable(curve) else curve for curve in (lower, upper))
    weights = np.outer(_WEIGHTS, _WEIGHTS) * 2 * u * abs(end - start) * (high - low)
    return _body(weights, x[..., None] * axes[0] + (low + (high - low) * v)[..., None] * axes[1])


def cylinder(centre, radius, height, axis):
    """Weighted by the area of its section, so that it also serves as a round hole."""
    first = np.cross(axis, [0.3, 0.5, 0.7])
    first /= np.linalg.norm(first)
    ring, turn, level = np.meshgrid(_NODES, np.arange(6) * np.pi / 3, _NODES, indexing="ij")
    weights = _WEIGHTS[:, None, None] * _WEIGHTS * ring * radius**2 * np.pi / 3
    spoke = np.cos(turn)[..., None] * first + np.sin(turn)[..., None] * np.cross(axis, first)
    return _body(
        weights, centre + radius * ring[..., None] * spoke + height * (level - 0.5)[..., None] * axis
    )


def wire(*path):
    """Weighted by length."""
    ends = itertools.pairwise(path)
    return whole(*(_body(_WEIGHTS * np.linalg.norm(b - a), a + np.outer(_NODES, b - a)) for a, b in ends))


def point(mass, place):
    return _body(mass, place)


def hole(body):
    return body * (-1, 1, 1, 1)


def whole(*bodies):
    return np.concatenate(bodies)


def of_mass(mass, *shapes):
    body = whole(*shapes)
    return body * (mass / body[:, 0].sum(), 1, 1, 1)


def centre(body):
    return body[:, 0] @ body[:, 1:] / body[:, 0].sum()


def product(body, first, second):
    return body[:, 0] @ ((body[:, 1:] @ first) * (body[:, 1:] @ second))


def tensor(body):
    spread = (body[:, 1:].T * body[:, 0]) @ body[:, 1:]
    return np.trace(spread) * np.eye(3) - spread


def inertia(body, shaft):
    return shaft @ tensor(body) @ shaft


def reactions(body, shaft, bearings, speed, acceleration=0.0, gravity=0 * X):
    """The first bearing takes the axial load."""
    omega, epsilon, place, mass = speed * shaft, acceleration * shaft, centre(body), body[:, 0].sum()
    force = mass * (np.cross(epsilon, place) + np.cross(omega, np.cross(omega, place)) - gravity)
    moment = tensor(body) @ epsilon + np.cross(omega, tensor(body) @ omega) - np.cross(place, mass * gravity)
    levers = [np.cross(at * shaft, np.eye(3)).T for at in bearings]
    laws = np.block([[np.eye(3), np.eye(3)], levers, [0 * shaft, shaft]])
    # Least squares drops the moment about the shaft, which the drive supplies.
    return np.linalg.lstsq(laws, np.concatenate([force, moment, [0]]), rcond=None)[0].reshape(2, 3)


def time_until(body, shaft, bearings, torque, bearing, limit):
    """By bisection, on a vertical shaft. Also gives both reactions at that time."""
    acceleration = torque / inertia(body, shaft)
    start, later = (reactions(body, shaft, bearings, speed, acceleration, -G * shaft) for speed in (0, 1))
    low, high = 0.0, 1e4
    for _ in range(60):
        time = (low + high) / 2
        forces = start + (later - start) * (acceleration * time) ** 2
        low, high = (time, high) if np.linalg.norm(forces[bearing]) < limit else (low, time)
    return time, reactions(body, shaft, bearings, acceleration * time, acceleration, -G * shaft)


def balance(build, shaft, *guess):
    """Newton's method on the dynamic reactions of `build(*unknowns)`."""

    def residue(unknowns):
        return reactions(build(*unknowns), shaft, (0, 1), 1.0).ravel()

    unknowns = np.array(guess, dtype=float)
    for _ in range(60):
        left = residue(unknowns)
        slopes = np.column_stack([residue(unknowns + nudge) - left for nudge in 1e-7 * np.eye(len(guess))])
        change = np.linalg.lstsq(slopes / 1e-7, left, rcond=None)[0]
        unknowns -= change
        if np.abs(change).max() < 1e-10:
            return unknowns
    raise AssertionError("Newton's method does not converge")


def arm(mass, radius, angle, place):
    """A point mass at an angle about the z axis."""
    return point(mass, [radius * np.cos(angle), radius * np.sin(angle), place])


def counterweights(body, planes):
    """For each plane, mass times radius, and the angle."""

    def build(*parts):
        pairs = zip(np.reshape(parts, (2, 2)), planes, strict=True)
        return whole(body, *(point(1.0, [*offset, place]) for offset, place in pairs))

    offsets = balance(build, Z, 0, 0, 0, 0).reshape(2, 2)
    return [(np.hypot(x, y), np.arctan2(y, x) % (2 * np.pi)) for x, y in offsets]
