"""A hole balances a plate with a curved edge."""

from mechexam import Given, Problem, Rotor

m = Given("m", "kg", 2, 9)
a = Given("a", "cm", 30, 40)
e = Given("e", "cm", 3, 6)
h = Given("h", "cm", 50, 70, step=5)
w = Given("w", "rad/s", 10, 30)

rotor = Rotor("y", speed=w)
r = rotor.unknown("r", "cm", sketch=a / 6)
y = rotor.unknown("y", "cm", sketch=h / 2)
plate = rotor.plate(m)
plate.rectangle((-a, 0), (a, h))
plate.region(0, a, lower=h, upper=lambda x: h + e * (1 - (x / a) ** 2))
plate.region(a, a + e / 2, lower=0, upper=h / 2)
plate.circle((a / 2, y), r, cut=True)
r, y = rotor.balance(r, y)

problem = Problem(rotor, answers={"r": r, "y": y, "Ek": rotor.kinetic_energy()})
