BEGIN {
  R1=${R1}; R2=${R2}; R3=${R3}; R4=${R4}; R5=${R5}; H=${H}; V=${V}
  printf "g1 = %.9g\n", R1+R2+R4+R5-5*H
  printf "g2 = %.9g\n", R2+2*R3+R4-5*V
  printf "g3 = %.9g\n", R1+2*R3+2*R4+R5-5*H-5*V
}
