"""A plate with a hole turns on a shaft. Replace it with your own problem, line by line."""

from mechexam import Given, Problem, Rotor

# The data: a name, a unit, and a range of round numbers. In formulas, each stands for its SI value.
m = Given("m", "kg", 2, 12, textbook=6)
w = Given("w", "cm", 40, 60, step=5, textbook=50)
h = Given("h", "cm", 50, 70, step=5, textbook=60)
r = Given("r", "cm", 8, 12, textbook=10)
p = Given("p", "cm", 18, 26, step=2, textbook=24)
q = Given("q", "cm", 16, 22, step=2, textbook=20)
l = Given("l", "cm", 80, 100, step=10, textbook=90)
n = Given("n", "rpm", 100, 400, step=20, textbook=240)

# The shaft is the y axis, and a point is (across the shaft, along it). For a spin-up, give torque=...
rotor = Rotor("y", speed=n)
A = rotor.bearing("A", at=0)
B = rotor.bearing("B", at=l)

# A rotor may also have a wire, a disc, a cylinder or a point_mass, and a plate a polygon or a region.
plate = rotor.plate(m)
plate.rectangle((0, 0), (w, h))
plate.circle((p, q), r, cut=True)

# The figure, the worked solution and the common mistakes all follow from the description.
problem = Problem(
    rotor,
    prefer=[q < h / 2 - r / 2],  # data that break this are drawn again
    answers={
        "xG": rotor.centre_of_mass().x,
        "Jxy": rotor.product_of_inertia("xy"),
        "FB": rotor.dynamic_reaction(B).magnitude,
        "FA": rotor.dynamic_reaction(A).magnitude,
        "Ek": rotor.kinetic_energy(),
    },
)
