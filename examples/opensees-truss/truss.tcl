# A truss of 23 bars that spans 24 m, with six loads on its top chord (N, m).
set loads [list [=P1] [=P2] [=P3] [=P4] [=P5] [=P6]]
set chordArea [=A1]
set diagonalArea [=A2]

model basic -ndm 2 -ndf 2
uniaxialMaterial Elastic 1 [=E1]
uniaxialMaterial Elastic 2 [=E2]

# Nodes 1 to 7 are the bottom chord, and 8 to 13 the top one.
for {set i 1} {$i <= 7} {incr i} {
    node $i [expr {4.0*($i - 1)}] 0.0
}
for {set i 1} {$i <= 6} {incr i} {
    set top [expr {$i + 7}]
    set next [expr {$i + 1}]
    node $top [expr {4.0*$i - 2.0}] 2.0
    element truss $i $i $next $chordArea 1
    element truss [expr {20 + $i}] $i $top $diagonalArea 2
    element truss [expr {30 + $i}] $top $next $diagonalArea 2
    if {$i > 1} {
        element truss [expr {10 + $i}] [expr {$top - 1}] $top $chordArea 1
    }
}
fix 1 1 1
fix 7 0 1

pattern Plain 1 Linear {
    for {set i 0} {$i < 6} {incr i} {
        load [expr {$i + 8}] 0.0 [expr {-[lindex $loads $i]}]
    }
}
recorder Node -file midspan.out -precision 12 -node 4 -dof 2 disp

constraints Plain
numberer RCM
system BandSPD
test NormDispIncr 1.0e-12 5
algorithm Newton
integrator LoadControl 1.0
analysis Static
analyze 1
wipe
