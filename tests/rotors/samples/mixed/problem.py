"""A plate with a hole, a slanting rod, a tilted disc and a point mass turn on a horizontal shaft."""

from mechexam import Given, Problem, Rotor

m = Given("m", "kg", 4, 9)
a = Given("a", "cm", 20, 30)
r = Given("r", "cm", 4, 7)
s = Given("s", "cm", 120, 150, step=5)
alpha = Given("alpha", "deg", 10, 30, step=5)
n = Given("n", "rpm", 100, 300, step=20)

rotor = Rotor("y", speed=n, horizontal=True)
A = rotor.bearing("A", at=-a)
B = rotor.bearing("B", at=s)
plate = rotor.plate(m)
plate.rectangle((0, 0), (2 * a, a))
plate.circle((a, a / 2), r, cut=True)
rotor.wire(m / 2, (0, a), (-a, 2 * a))
rotor.disc(m, centre=(r, 3 * a), radius=a, tilt=alpha)
rotor.point_mass("M", m / 4, at=(a, 2 * a))

problem = Problem(
    rotor,
    answers={
        "yG": rotor.centre_of_mass().y,
        "Jy": rotor.moment_of_inertia(),
        "static": rotor.static_reaction(A).x,
        "dynamic": rotor.dynamic_reaction(B).x,
        "whole": rotor.reaction(A).x,
        "Ek": rotor.kinetic_energy(),
    },
)
