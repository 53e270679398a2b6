"""A flywheel is stopped by a brake block. Replace it with your own problem, line by line."""

from sympy import pi

from mechexam import Given, Problem, Step

# The data: a name, a unit, and a range of round numbers. In formulas, each stands for its SI value.
m = Given("m", "kg", 20, 120, step=5, textbook=50)
r = Given("r", "mm", 200, 500, step=20, textbook=300)
n = Given("n", "rpm", 300, 1500, step=50, textbook=600)
F = Given("F", "N", 100, 400, step=20, textbook=200)
mu = Given("mu", "", choices=[0.25, 0.3, 0.35, 0.4], textbook=0.3)

# The steps, as you would write them on the board. Use earlier steps: follow-through marks depend on it.
omega = Step("omega_0", n, "rad/s")
J = Step("J", m * r**2 / 2, "kg*m^2")
eps = Step("eps", mu * F * r / J, "rad/s^2", sense="magnitude")
t = Step("t", omega / eps, "s")
N = Step("N", omega * t / (4 * pi), "")

problem = Problem(
    answers={"J": J, "eps": eps, "t": t, "N": N},
    prefer=[t > 2, t < 60],  # data that break this are drawn again
    mistakes={"ring": {J: m * r**2}},  # a wrong formula for a step; en.md says what went wrong
    # picture="figure.png",  # a PNG, JPEG or SVG file in this folder
)
