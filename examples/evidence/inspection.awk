BEGIN {
  a0=${a0}; dS=${dS}; lnC=${lnC}; year=${year}
  printf "w = %.9g\n", a0^(-0.75)-0.75*exp(lnC)*(dS*1.7724539)^3.5*1e6*year
}
