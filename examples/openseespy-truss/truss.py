"""A truss of 23 bars that spans 24 m, with six loads on its top chord (N, m)."""

import openseespy.opensees as ops

loads = [${P1}, ${P2}, ${P3}, ${P4}, ${P5}, ${P6}]
chord = (${A1}, 1)
diagonal = (${A2}, 2)

ops.model("basic", "-ndm", 2, "-ndf", 2)
ops.uniaxialMaterial("Elastic", 1, ${E1})
ops.uniaxialMaterial("Elastic", 2, ${E2})

# Nodes 1 to 7 are the bottom chord, and 8 to 13 the top one.
for i in range(1, 8):
    ops.node(i, 4.0 * (i - 1), 0.0)
for i in range(1, 7):
    top = i + 7
    ops.node(top, 4.0 * i - 2.0, 2.0)
    ops.element("Truss", i, i, i + 1, *chord)
    ops.element("Truss", 20 + i, i, top, *diagonal)
    ops.element("Truss", 30 + i, top, i + 1, *diagonal)
    if i > 1:
        ops.element("Truss", 10 + i, top - 1, top, *chord)
ops.fix(1, 1, 1)
ops.fix(7, 0, 1)

ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
for node, load in enumerate(loads, start=8):
    ops.load(node, 0.0, -load)

ops.constraints("Plain")
ops.numberer("RCM")
ops.system("BandSPD")
ops.test("NormDispIncr", 1.0e-12, 5)
ops.algorithm("Newton")
ops.integrator("LoadControl", 1.0)
ops.analysis("Static")
ops.analyze(1)
print("midspan =", ops.nodeDisp(4, 2))
