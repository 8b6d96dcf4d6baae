BEGIN {
  R=${R}
  printf "cap = %.9g\n", R
}
