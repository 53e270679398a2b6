"""Systems that are not in the bank, each with the textbook's closed forms for its answers."""

from sympy import Rational, cos, sin, tan

from mechexam import Given, Problem, System, g

M = Given("M", "kg", 2, 20, textbook=6)
m1 = Given("m1", "kg", 1, 4, textbook=2)
m2 = Given("m2", "kg", 5, 9, textbook=7)
m3 = Given("m3", "kg", 1, 3, textbook=1.5)
r = Given("r", "cm", 10, 20, textbook=12)
R = Given("R", "cm", 10, 20, textbook=16)
J = Given("J", "kg*m^2", 0.01, 0.1, step=0.01, textbook=0.05)
alpha = Given("alpha", "deg", 20, 50, textbook=35)
beta = Given("beta", "deg", 20, 60, textbook=50)
mu = Given("mu", "", 0.02, 0.1, step=0.02, textbook=0.08)
delta = Given("delta", "mm", 1, 5, textbook=4)


def atwood(method):
    system = System(method)
    A, C = system.weight("A", mass=m1), system.weight("C", mass=m2)
    B = system.pulley("B", mass=M, radius=R)
    system.rope(A, over=B, to=C)
    y = system.coordinate("y", C, "down")
    a = (m2 - m1) * g / (m1 + m2 + M / 2)
    return system, {
        system.acceleration(y): a,
        system.tension(A, B): m1 * (g + a),
        system.tension(B, C): m2 * (g - a),
        system.axle_force(B)[1]: (M + m1 + m2) * g - (m2 - m1) * a,
    }


def atwood_by_angle_with_a_third_weight(method):
    system = System(method)
    A, C, D = (system.weight(name, mass=mass) for name, mass in zip("ACD", (m1, m2, m3), strict=True))
    B = system.pulley("B", mass=M, radius=R, inertia=J)
    system.rope(A, over=B, to=C)
    system.rope(C, to=D)
    phi = system.coordinate("phi", B, "clockwise")
    eps = (m2 + m3 - m1) * g * R / (J + (m1 + m2 + m3) * R**2)
    return system, {system.acceleration(phi): eps, system.tension(C, D): m3 * (g - R * eps)}


def block_on_a_rough_incline(method):
    system = System(method)
    A = system.block("A", mass=m1, on=system.prism("P", left=alpha).left, friction=mu)
    system.starts(A, "down")
    s = system.coordinate("s", A, "up")
    return system, {
        system.acceleration(s): -g * (sin(alpha) - mu * cos(alpha)),
        system.normal_force(A): m1 * g * cos(alpha),
    }


def disc_on_an_incline(method):
    system = System(method)
    C = system.disc("C", mass=m1, radius=r, on=system.prism("P", right=alpha).right)
    s = system.coordinate("s", C, "down")
    return system, {system.acceleration(s): 2 * g * sin(alpha) / 3, system.least_friction(C): tan(alpha) / 3}


def ball_with_rolling_resistance(method):
    system = System(method)
    face, inertia = system.prism("P", left=alpha).left, Rational(2, 5) * m1 * r**2
    C = system.disc("C", mass=m1, radius=r, on=face, inertia=inertia, rolling_resistance=delta)
    system.starts(C, "left")
    s = system.coordinate("s", C, "down")
    return system, {system.acceleration(s): 5 * g * (sin(alpha) - delta / r * cos(alpha)) / 7}


def block_on_a_sliding_wedge(method):
    system = System(method)
    P = system.prism("P", mass=M, right=alpha)
    A = system.block("A", mass=m1, on=P.right)
    s, x = system.coordinate("s", A, "down"), system.coordinate("x", P, "left")
    below = M + m1 * sin(alpha) ** 2
    return system, {
        system.acceleration(x): m1 * g * sin(alpha) * cos(alpha) / below,
        system.acceleration(s): (M + m1) * g * sin(alpha) / below,
        system.normal_force(A): M * m1 * g * cos(alpha) / below,
    }


def disc_on_a_sliding_wedge(method):
    system = System(method)
    P = system.prism("P", mass=M, left=alpha)
    C = system.disc("C", mass=m1, radius=r, on=P.left)
    x, s = system.coordinate("x", P, "right"), system.coordinate("s", C, "down")
    ax = m1 * g * sin(2 * alpha) / (3 * (M + m1) - 2 * m1 * cos(alpha) ** 2)
    return system, {system.acceleration(x): ax, system.acceleration(s): ax * (M + m1) / (m1 * cos(alpha))}


def wedge_on_a_rough_floor(method):
    system = System(method)
    P = system.prism("P", mass=m1, left=alpha, friction=mu)
    A = system.block("A", mass=m2, on=P.left)
    system.starts(P, "right")
    x = system.coordinate("x", P, "right")
    system.coordinate("s", A, "down")
    push = sin(alpha) - mu * cos(alpha)
    ax = g * (m2 * cos(alpha) * push - mu * m1) / (m1 + m2 * sin(alpha) * push)
    return system, {system.acceleration(x): ax}


def table_with_a_light_pulley(method):
    system = System(method)
    A = system.block("A", mass=m1, on=system.prism("P", left=0).left, friction=mu)
    B, C = system.pulley("B", mass=0, radius=r), system.weight("C", mass=m2)
    system.rope(C, over=B, to=A)
    system.starts(C, "down")
    x = system.coordinate("x", A, "right")
    return system, {
        system.acceleration(x): (m2 - mu * m1) * g / (m1 + m2),
        system.tension(A, B): (1 + mu) * m1 * m2 * g / (m1 + m2),
    }


def two_discs_on_unequal_faces(method):
    system = System(method)
    P = system.prism("P", left=alpha, right=beta)
    A = system.disc("A", mass=m1, radius=r, on=P.left)
    B = system.pulley("B", mass=m3, radius=r)
    C = system.disc("C", mass=m2, radius=R, on=P.right)
    system.rope(A, over=B, to=C.rim)
    y = system.coordinate("y", C, "down")
    ay = (m2 * sin(beta) - 2 * m1 * sin(alpha)) * g / (6 * m1 + 2 * m3 + 3 * m2 / 2)
    return system, {system.acceleration(y): ay}


def three_freedoms(method):
    system = System(method)
    P = system.prism("P", mass=M, left=alpha, right=beta)
    A, C = system.block("A", mass=m1, on=P.left), system.block("C", mass=m2, on=P.right)
    x = system.coordinate("x", P, "right")
    s1 = system.coordinate("s1", A, "down")
    system.coordinate("s2", C, "down")
    ax = g * (m1 * sin(2 * alpha) - m2 * sin(2 * beta)) / 2 / (M + m1 * sin(alpha) ** 2 + m2 * sin(beta) ** 2)
    return system, {system.acceleration(x): ax, system.acceleration(s1): g * sin(alpha) + ax * cos(alpha)}


def train_of_blocks(method):
    system = System(method)
    face = system.prism("P", right=alpha).right
    lower, upper = system.block("A", mass=m1, on=face), system.block("C", mass=m2, on=face, friction=mu)
    system.rope(upper, to=lower)
    system.starts(lower, "down")
    s = system.coordinate("s", lower, "down")
    drag = mu * m2 * g * cos(alpha) / (m1 + m2)
    return system, {system.acceleration(s): g * sin(alpha) - drag, system.tension(upper, lower): m1 * drag}


SAMPLES = [
    atwood,
    atwood_by_angle_with_a_third_weight,
    block_on_a_rough_incline,
    disc_on_an_incline,
    ball_with_rolling_resistance,
    block_on_a_sliding_wedge,
    disc_on_a_sliding_wedge,
    wedge_on_a_rough_floor,
    table_with_a_light_pulley,
    two_discs_on_unequal_faces,
    three_freedoms,
    train_of_blocks,
]


def as_problem(system, known):
    return Problem(system, answers={f"answer{number}": step for number, step in enumerate(known)})
