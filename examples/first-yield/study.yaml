# The stress at the clamp is 6 P L / (b depth^2), and all variables are lognormal, so beta = 4.154.
name: first-yield
variables:
  fy:    {distribution: lognormal, mean: 390, cov: 0.07, unit: MPa}
  depth: {distribution: lognormal, mean: 120, cov: 0.02, unit: mm}
  P:     {distribution: lognormal, mean: 14000, cov: 0.15, unit: N}
model:
  adapter: calculix
  deck: beam.inp
  outputs:
    stress: {quantity: stress, set: EALL, component: mises, reduce: max}
limit_state: fy - stress
target_beta: 3.8
