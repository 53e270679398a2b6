"""Counterweights in two planes, neither at the origin, balance a tilted cylinder and a point mass."""

from mechexam import Given, Problem, Rotor

m = Given("m", "kg", 1, 3)
M = Given("M", "kg", 20, 40)
r = Given("r", "cm", 10, 15)
a = Given("a", "cm", 30, 40)
phi = Given("phi", "deg", 20, 70, step=5)
alpha = Given("alpha", "deg", 10, 20)

rotor = Rotor("z", horizontal=True)
rotor.cylinder(M, centre=(0, 0), radius=r, height=a, tilt=alpha)
rotor.point_mass("1", m, at=(r, a), angle=phi)
mA, phiA = rotor.unknown("mA", "kg", sketch=m), rotor.unknown("phiA", "deg", sketch=3)
rB, phiB = rotor.unknown("rB", "cm", sketch=r), rotor.unknown("phiB", "deg", sketch=5)
rotor.point_mass("A", mA, at=(r, -a), angle=phiA)
rotor.point_mass("B", m, at=(rB, 2 * a), angle=phiB)
mA, phiA, rB, phiB = rotor.balance(mA, phiA, rB, phiB)

problem = Problem(
    rotor, answers={"rB": rB, "phiB": phiB, "mA": mA, "phiA": phiA, "Jz": rotor.moment_of_inertia()}
)
