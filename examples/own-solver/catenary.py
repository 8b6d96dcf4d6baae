"""Stands in for a solver that Limen has never heard of: the tension in a hanging cable.

Reads CABLE.IN and writes CABLE.OUT. Like many solvers, it exits with 0 whatever happens.
"""

import math

print("CATENARY release 1.4")
with open("CABLE.IN") as deck:
    span, length, weight = (float(line.split()[1]) for line in deck if not line.startswith("!"))

if length <= span:
    print("NO EQUILIBRIUM: the cable is shorter than its span")
else:
    # Newton's method on sinh(z) / z = length / span, with z = weight * span / (2 * pull).
    z = math.sqrt(6 * (length / span - 1))
    for _ in range(30):
        z -= (math.sinh(z) - z * length / span) / (math.cosh(z) - length / span)
    pull = weight * span / (2 * z)
    with open("CABLE.OUT", "w") as results:
        print("x tension", file=results)
        for i in range(11):
            print(f"{span * i / 10:8.2f} {pull * math.cosh(z * (i / 5 - 1)):.8E}", file=results)
    print("NORMAL END")
