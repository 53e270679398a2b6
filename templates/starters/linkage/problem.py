"""A crank drives a slider up a slope. Replace it with your own mechanism, line by line."""

from mechexam import Given, Linkage, Problem, incline

# The data: a name, a unit, and a range of round numbers. In formulas, each stands for its SI value.
r = Given("r", "mm", 100, 160, step=10, textbook=120)
L = Given("L", "mm", 300, 480, step=20, textbook=400)
alpha = Given("alpha", "deg", 15, 30, step=5, textbook=20)
phi = Given("phi", "deg", 70, 170, step=5, textbook=140)
n = Given("n", "rpm", 60, 300, step=10, textbook=120)

# The mechanism, point by point. The figure, the key and the worked solution all follow from it.
# Angles run anticlockwise from +x; speed=-n would turn the crank clockwise.
# There are also driven_slider, hinge, slotted_link, wheel and disc; and horizontal, vertical and arc guides.
rig = Linkage(show=["instant centres", "plans"])  # what the solution adds; also "projections"
O = rig.pivot("O")
A = rig.crank("A", about=O, length=r, angle=phi, speed=n)
B = rig.slider("B", joined_to=A, length=L, guide=incline(alpha, through=(0, 0)))
M = rig.point("M", on=(A, B), distance=L / 2)

problem = Problem(
    rig,
    require=[L > r],  # must hold for any data: here, so that the crank can turn fully
    prefer=[L >= 2.5 * r],  # data that break this are drawn again
    answers={
        "omega_AB": rig.angular_velocity(A, B),
        "vB": B.velocity.magnitude,  # or .x and .y, which are signed
        "vM": M.velocity.magnitude,
        "eps_AB": rig.angular_acceleration(A, B),
        "aB": B.acceleration.magnitude,
    },
)
