# Three storeys of unit mass on elastic-plastic springs with 5% hardening, by central differences at
# 0.01 s. It writes the time and each storey's drift.
NR == FNR { for (s = 1; s <= 3; s++) { k[s] = $1 * (1.15 - 0.15 * s); strength[s] = $(s + 1) }; c = $5; scale = $6; next }
{
  for (s = 1; s <= 3; s++) {
    drift[s] = u[s] - u[s - 1]
    plastic[s] += 0.95 * k[s] * (drift[s] - last[s])
    if (plastic[s] > 0.95 * strength[s]) plastic[s] = 0.95 * strength[s]
    if (plastic[s] < -0.95 * strength[s]) plastic[s] = -0.95 * strength[s]
    last[s] = drift[s]; shear[s] = plastic[s] + 0.05 * k[s] * drift[s]
  }
  printf "%.2f %.6e %.6e %.6e\n", FNR / 100, drift[1], drift[2], drift[3] > "drifts.out"
  for (s = 1; s <= 3; s++) {
    after = (-scale * $2 - shear[s] + shear[s + 1] + 2e4 * u[s] - (1e4 - 50 * c) * before[s]) / (1e4 + 50 * c)
    before[s] = u[s]; u[s] = after
  }
}
