# A steel portal frame under gravity, then pushed sideways by a force H (N, m). P-Delta gives it a
# peak load, past which the analysis does not converge.
set fy [=fy]
set H [=H]

model basic -ndm 2 -ndf 3
node 1 0.0 0.0
node 2 6.0 0.0
node 3 0.0 4.0
node 4 6.0 4.0
fix 1 1 1 1
fix 2 1 1 1

uniaxialMaterial Steel02 1 $fy 2.1e11 0.001 18.0 0.925 0.15
section WFSection2d 1 1 0.24 0.010 0.24 0.017 8 2
geomTransf PDelta 1
geomTransf Linear 2
element forceBeamColumn 1 1 3 5 1 1
element forceBeamColumn 2 2 4 5 1 1
element elasticBeamColumn 3 3 4 0.012 2.1e11 4.8e-4 2

constraints Plain
numberer RCM
system BandGeneral
test NormDispIncr 1.0e-10 30
algorithm Newton
integrator LoadControl 1.0
analysis Static

pattern Plain 1 Linear {
    load 3 0.0 -6.0e5 0.0
    load 4 0.0 -6.0e5 0.0
}
analyze 1
loadConst -time 0.0

pattern Plain 2 Linear {
    load 3 $H 0.0 0.0
}
recorder Node -file out/roof.out -precision 12 -time -node 3 -dof 1 disp
integrator LoadControl 0.025
analyze 40
wipe
