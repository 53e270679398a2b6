"""A torque spins up two arms at an angle, above both bearings."""

from mechexam import Given, Problem, Rotor

m = Given("m", "kg", 1, 4)
r = Given("r", "cm", 10, 20)
h = Given("h", "cm", 30, 50, step=5)
phi = Given("phi", "deg", 20, 70, step=5)
T = Given("T", "N*m", 1, 4)
S = Given("S", "N", 400, 900, step=50)
t1 = Given("t1", "s", 1, 3)

rotor = Rotor("z", torque=T)
A = rotor.bearing("A", at=0)
B = rotor.bearing("B", at=h)
rotor.point_mass("1", m, at=(r, 2 * h), angle=phi)
rotor.point_mass("2", 2 * m, at=(r, 3 * h))
time = rotor.time_until(A, force=S)

problem = Problem(
    rotor,
    answers={
        "t": time,
        "FB": rotor.reaction(B, time=time).magnitude,
        "XA": rotor.reaction(A, time=t1).x,
        "YB": rotor.dynamic_reaction(B, time=t1).y,
        "ZA": rotor.static_reaction(A).z,
        "Lz": rotor.angular_momentum(time=t1),
        "Ek": rotor.kinetic_energy(time=time),
    },
)
