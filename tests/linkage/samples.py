"""Linkages that are not in the bank. Each gives its steps beside their values by closure equations."""

from math import radians
from types import SimpleNamespace

from sympy import pi, sympify

from generator.model.evaluation import Batch, Values
from mechexam import Given, Linkage, Problem, arc, horizontal, incline, vertical
from tests.linkage.closure import follow, polar, travel


def fixed(name, unit, value):
    return Given(name, unit, choices=[value], textbook=value)


DATA = {
    **{
        name: fixed(name, "m", size)
        for name, size in {"r": 0.3, "L": 1, "R": 0.7, "d": 0.9, "b": 0.6, "c": 1.2, "e": 0.2}.items()
    },
    **{
        name: fixed(name, "deg", size)
        for name, size in {"phi": 65, "psi": 110, "alpha": 20, "delta": 35}.items()
    },
    "omega": fixed("omega", "rad/s", 3),
    "eps": fixed("eps", "rad/s^2", 5),
    "n": fixed("n", "rpm", 40),
    "u": fixed("u", "m/s", 0.8),
    "w": fixed("w", "m/s^2", 1.5),
}
G = SimpleNamespace(**DATA)


def values_of(givens):
    return Values(Batch.of_data({given: given.textbook for given in givens}))


N = SimpleNamespace(**{name: values_of([given])(given) for name, given in DATA.items()})
TURNED = radians(90)


def crank_of(rig, sense=1):
    """An accelerating crank about the origin."""
    return rig.crank(
        "A", about=rig.pivot("O"), length=G.r, angle=G.phi, speed=sense * G.omega, acceleration=sense * G.eps
    )


def pin(t, sense=1):
    return polar(N.r, travel(N.phi, sense * N.omega, sense * N.eps, t))


def expected(rig, tracks, *points, **links):
    found = {}
    for point in points:
        track = tracks[point.name]
        found |= {point.position.x: track.s.real, point.position.y: track.s.imag}
        for rate, value in ((point.velocity, track.v), (point.acceleration, track.a)):
            found |= {rate.x: value.real, rate.y: value.imag, rate.magnitude: abs(value)}
    for name, ends in links.items():
        found |= {
            rig.angular_velocity(*ends): tracks[name].v,
            rig.angular_acceleration(*ends): tracks[name].a,
        }
    return found


def four_bar(rig, branch, sense):
    A, C = crank_of(rig, sense), rig.pivot("C", at=(G.d, -G.e))
    B = rig.hinge("B", joined_to=(A, C), lengths=(G.L, G.R), branch=branch)
    M = rig.point("M", on=(B, A), distance=G.b, angle=-G.delta)

    def mechanism(t, AB, CB):
        B = pin(t, sense) + polar(N.L, AB)
        gap = B - complex(N.d, -N.e) - polar(N.R, CB)
        return [gap], {"B": B, "M": B - polar(N.b, AB - N.delta), "AB": AB, "CB": CB}

    tracks = follow(mechanism, [0.2, 1.3] if branch > 0 else [-1.3, -2.4], N.omega)
    centre = tracks["B"].s + 1j * tracks["B"].v / tracks["AB"].v
    found = expected(rig, tracks, B, M, AB=(A, B), CB=(C, B))
    found |= {rig.instant_centre(A, B).x: centre.real, rig.instant_centre(B, M).y: centre.imag}
    return found | {
        rig.drawn(B, "rotated velocities").step: abs(tracks["B"].v),
        rig.drawn(M, "velocity plan").step: abs(tracks["M"].v),
        rig.drawn(M, "acceleration plan").step: abs(tracks["M"].a),
    }


def six_bar(rig):
    """Watt's chain, with points named by letter and digit."""
    A, O2, O3 = crank_of(rig), rig.pivot("O2", at=(G.d, 0)), rig.pivot("O3", at=(2 * G.d, 0))
    B = rig.hinge("B", joined_to=(O2, A), lengths=(G.R, G.L), branch=-1)
    D = rig.point("D", on=(O2, B), distance=G.b, angle=-G.delta)
    E = rig.hinge("E", joined_to=(D, O3), lengths=(G.c, G.L))

    def mechanism(t, AB, rocker, DE, lever):
        D = N.d + polar(N.b, rocker - N.delta)
        E = D + polar(N.c, DE)
        gaps = [pin(t) + polar(N.L, AB) - N.d - polar(N.R, rocker), E - 2 * N.d - polar(N.L, lever)]
        return gaps, {"D": D, "E": E, "DE": DE, "lever": lever}

    return expected(rig, follow(mechanism, [0.4, 1.4, 0.3, 1], N.omega), D, E, DE=(D, E), lever=(O3, E))


def press(rig):
    """Stephenson's chain: a coupler point drives a ram."""
    A, C = crank_of(rig), rig.pivot("C", at=(G.d, 0))
    B = rig.hinge("B", joined_to=(A, C), lengths=(G.L, G.R))
    M = rig.point("M", on=(A, B), distance=G.b, angle=G.delta)
    D = rig.slider("D", joined_to=M, length=G.c, guide=vertical(x=-G.e))

    def mechanism(t, AB, CB, MD, y):
        D = complex(-N.e, y)
        first = pin(t) + polar(N.L, AB) - N.d - polar(N.R, CB)
        return [first, pin(t) + polar(N.b, AB + N.delta) + polar(N.c, MD) - D], {"D": D, "MD": MD}

    return expected(rig, follow(mechanism, [0.4, 1.4, 2, 2], N.omega), D, MD=(M, D))


def on_a_line(rig, direction, branch):
    A = crank_of(rig, -1)
    B = rig.slider("B", joined_to=A, length=G.L, guide=incline(direction, through=(G.e, -G.e)), branch=branch)
    slope = values_of(DATA.values())(direction)

    def mechanism(t, AB, s):
        B = complex(N.e, -N.e) + polar(s, slope)
        return [pin(t, -1) + polar(N.L, AB) - B], {"B": B, "AB": AB}

    return expected(rig, follow(mechanism, [slope + (1 - branch) * TURNED, branch], N.omega), B, AB=(A, B))


def on_a_circle(rig, branch):
    A = crank_of(rig)
    B = rig.slider("B", joined_to=A, length=G.L, guide=arc(G.R, centre=(G.d, -G.e)), branch=branch)

    def mechanism(t, AB, radius):
        B = complex(N.d, -N.e) + polar(N.R, radius)
        return [pin(t) + polar(N.L, AB) - B], {"B": B, "AB": AB}

    return expected(rig, follow(mechanism, [0.2, 1.3] if branch > 0 else [-1.3, -2.4], N.omega), B, AB=(A, B))


def five_bar(rig):
    """Two cranks, of which one turns clockwise."""
    A, C = crank_of(rig), rig.pivot("C", at=(G.c, 0))
    D = rig.crank("D", about=C, length=G.b, angle=G.psi, speed=-G.n)
    B = rig.hinge("B", joined_to=(A, D), lengths=(G.L, G.R))

    def mechanism(t, AB, DB):
        B = pin(t) + polar(N.L, AB)
        return [N.c + polar(N.b, N.psi - N.n * t) + polar(N.R, DB) - B], {"B": B, "AB": AB, "DB": DB}

    return expected(rig, follow(mechanism, [1, 2], N.omega), B, AB=(A, B), DB=(D, B))


def crank_on_a_carriage(rig):
    C = rig.driven_slider("C", direction=G.alpha, velocity=-G.u, acceleration=G.w)
    A = rig.crank("A", about=C, length=G.r, angle=G.phi, speed=G.omega, acceleration=G.eps)
    B = rig.slider("B", joined_to=A, length=G.L, guide=horizontal(y=-G.e))

    def mechanism(t, AB, x):
        A, B = polar(travel(0, -N.u, N.w, t), N.alpha) + pin(t), complex(x, -N.e)
        return [A + polar(N.L, AB) - B], {"A": A, "B": B, "AB": AB}

    return expected(rig, follow(mechanism, [0, 1], N.omega), A, B, AB=(A, B))


def wheel_on_a_slope(rig):
    """A crank pushes a wheel up a slope."""
    A = crank_of(rig)
    C = rig.slider("C", joined_to=A, length=G.L, guide=incline(G.alpha, through=(0, 0)))
    K = rig.wheel("K", centre=C, radius=G.e)
    M = rig.point("M", on=(C, K), distance=G.e, angle=pi / 2)

    def mechanism(t, AC, s):
        return [pin(t) + polar(N.L, AC) - polar(s, N.alpha)], {"s": s}

    start = follow(mechanism, [0, 1], N.omega)["s"].s

    def rolling(t, AC, s):
        wheel = (start - s) / N.e
        rim = {
            name: polar(s, N.alpha) + polar(N.e, N.alpha + wheel - lag)
            for name, lag in (("M", 0), ("K", TURNED))
        }
        return mechanism(t, AC, s)[0], {"wheel": wheel, **rim}

    return expected(rig, follow(rolling, [0, 1], 3 * N.omega), K, M, wheel=(C, K))


def along_slot(sliding, track):
    return {sliding.distance: track.s, sliding.velocity: track.v, sliding.acceleration: track.a}


def slot_on_a_carriage(rig):
    """The slotted link's own pivot moves."""
    A, C = crank_of(rig), rig.driven_slider("C", at=(-G.b, -G.e), velocity=G.u, acceleration=-G.w)
    B = rig.slotted_link("B", about=C, through=A, length=G.c)

    def mechanism(t, CB, s):
        C = complex(travel(-N.b, N.u, -N.w, t), -N.e)
        return [C + polar(s, CB) - pin(t)], {"B": C + polar(N.c, CB), "CB": CB, "s": s}

    tracks, sliding = follow(mechanism, [0.5, 1], N.omega), rig.sliding(A)
    return expected(rig, tracks, B, CB=(C, B)) | along_slot(sliding, tracks["s"])


def scotch_yoke(rig, direction, branch):
    """An offset yoke that drives a slider through a rod."""
    A, slope = crank_of(rig), values_of(DATA.values())(sympify(direction))
    B = rig.yoke("B", through=A, length=G.b, guide=incline(direction, through=(G.e, -G.e)), branch=branch)
    D = rig.slider("D", joined_to=B, length=G.c, guide=incline(pi / 4, through=(0, 0)))
    slot = {0: 1j, pi: 1j, pi / 2: 1}.get(direction, polar(1, slope + TURNED))

    def mechanism(t, along, s, BD, d):
        foot = complex(N.e, -N.e) + polar(along, slope)
        B, D = foot + polar(branch * N.b, slope), polar(d, TURNED / 2)
        return [foot + s * slot - pin(t), B + polar(N.c, BD) - D], {"B": B, "D": D, "BD": BD, "s": s}

    tracks, sliding = follow(mechanism, [0, 0, TURNED / 2, 1], N.omega), rig.sliding(A)
    return expected(rig, tracks, B, D, BD=(B, D)) | along_slot(sliding, tracks["s"])


SAMPLES = {
    "open four-bar": (four_bar, 1, 1),
    "crossed four-bar, clockwise": (four_bar, -1, -1),
    "six-bar": (six_bar,),
    "press": (press,),
    "slope, ahead": (on_a_line, G.alpha, 1),
    "slope, behind": (on_a_line, -G.alpha, -1),
    "guide to the left": (on_a_line, pi, 1),
    "guide upwards, behind": (on_a_line, pi / 2, -1),
    "guide downwards": (on_a_line, -pi / 2, 1),
    "arc, left": (on_a_circle, 1),
    "arc, right": (on_a_circle, -1),
    "five-bar": (five_bar,),
    "crank on a carriage": (crank_on_a_carriage,),
    "wheel on a slope": (wheel_on_a_slope,),
    "slot on a carriage": (slot_on_a_carriage,),
    "yoke": (scotch_yoke, 0, 1),
    "yoke to the left": (scotch_yoke, pi, 1),
    "yoke upright, behind": (scotch_yoke, pi / 2, -1),
    "yoke on a slope": (scotch_yoke, G.alpha, 1),
}


def solved(name, method):
    """The problem, and the right value of each step that it asks."""
    describe, *choices = SAMPLES[name]
    rig = Linkage(method=method, show=["instant centres", "projections", "plans"])
    known = describe(rig, *choices)
    return Problem(rig, answers={f"q{number}": step for number, step in enumerate(known)}), known
