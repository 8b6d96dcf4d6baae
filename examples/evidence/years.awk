BEGIN {
  R=${R}; S=${S}; year=${year}
  printf "use = %.9g\n", S/(R*(1-0.004*year))
}
