# A two-storey shear building with yielding storeys, shaken at its base (N, m, kg, s).
# Each record is a synthetic ground motion: 6 s in steps of 0.02 s, scaled to a peak of 1.
set stiffness [=k]
set strength [=Vy]
set peak [=pga]

model basic -ndm 1 -ndf 1
node 1 0.0
node 2 0.0 -mass 4.0e4
node 3 0.0 -mass 3.0e4
fix 1 1
uniaxialMaterial Steel02 1 $strength $stiffness 0.05
element zeroLength 1 1 2 -mat 1 -dir 1
element zeroLength 2 2 3 -mat 1 -dir 1

set omega [expr {sqrt([lindex [eigen -fullGenLapack 1] 0])}]
rayleigh [expr {2.0*0.05*$omega}] 0.0 0.0 0.0
timeSeries Path 1 -dt 0.02 -filePath [=record] -factor $peak
pattern UniformExcitation 1 1 -accel 1

recorder EnvelopeElement -file drifts.out -precision 12 -ele 1 2 deformation

constraints Plain
numberer Plain
system BandGeneral
test NormDispIncr 1.0e-12 30
algorithm Newton
integrator Newmark 0.5 0.25
analysis Transient
analyze 600 0.01
wipe
