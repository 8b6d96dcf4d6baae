BEGIN {
  R=${R}; S=${S}
  printf "use = %.9g\n", S/R
}
