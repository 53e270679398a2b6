"""A bent rod on the negative side is spun up until the upper bearing, which holds its weight, gives way."""

from mechexam import Given, Problem, Rotor

m = Given("m", "kg", 1, 4)
a = Given("a", "cm", 20, 40, step=5)
h = Given("h", "cm", 50, 80, step=5)
T = Given("T", "N*m", 1, 4)
S = Given("S", "N", 200, 500, step=50)

rotor = Rotor("y", torque=T)
A = rotor.bearing("A", at=h)
B = rotor.bearing("B", at=0)
rotor.wire(m, (0, h / 4), (-a, h / 4), (-2 * a, h / 2))
time = rotor.time_until(A, force=S)

problem = Problem(
    rotor,
    answers={
        "t": time,
        "FA": rotor.reaction(A, time=time).magnitude,
        "ZB": rotor.reaction(B, time=time).z,
        "xP": rotor.centre_of_percussion().x,
    },
)
