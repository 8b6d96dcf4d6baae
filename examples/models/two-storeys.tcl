# A frame of one bay and two storeys (kN, m) with plastic hinges, loaded in 50 steps until a mechanism forms.
model basic -ndm 2 -ndf 3
foreach {tag x y} {1 0 0  2 6 0  3 0 4  4 3 4  5 6 4  6 0 8  7 3 8  8 6 8} { node $tag $x $y }
fix 1 1 1 1
fix 2 1 1 1
geomTransf Linear 1
foreach {tag moment} {1 [=M1] 2 [=M2] 3 [=M3] 4 [=M4]} { uniaxialMaterial ElasticPP $tag 3e4 [expr {$moment / 3e4}] }

# Each member has a hinge at both ends.
foreach {tag i j hinge} {1 1 3 1  2 2 5 1  3 3 6 2  4 5 8 2  5 3 4 3  6 4 5 3  7 6 7 4  8 7 8 4} {
    foreach end {100 200} joint "$i $j" {
        set inner [expr {$end + $tag}]
        node $inner {*}[nodeCoord $joint]
        equalDOF $joint $inner 1 2
        element zeroLength $inner $joint $inner -mat $hinge -dir 6
    }
    element elasticBeamColumn $tag [expr {100 + $tag}] [expr {200 + $tag}] 0.01 2.1e8 2e-4 1
}

pattern Plain 1 Linear {
    load 3 [=0.6*H] 0 0
    load 6 [=H] 0 0
    load 4 0 [=-V1] 0
    load 7 0 [=-V2] 0
}
recorder Node -file roof.out -precision 10 -time -node 6 -dof 1 disp
constraints Transformation
numberer RCM
system BandGeneral
test NormUnbalance 1e-2 15
integrator LoadControl 0.02
algorithm Newton
analysis Static
for {set step 1; set failed 0} {$step <= 50 && !$failed} {incr step} {
    foreach {choice iterations} {Newton 15  {KrylovNewton -iterate initial -increment initial} 200  {ModifiedNewton -initial} 3000} {
        algorithm {*}$choice
        test NormUnbalance 1e-2 $iterations
        if {![set failed [analyze 1]]} break
    }
}
if {!$failed} { puts "limen: converged" }
wipe
