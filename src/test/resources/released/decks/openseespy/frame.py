import openseespy.opensees as ops
import steel

record = open("record.acc").read()
square = ${P}**2
ops.uniaxialMaterial("Elastic", 1, steel.E * ${third})
ops.analyze(${n?round})
