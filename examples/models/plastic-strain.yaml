variables:
  f1: {distribution: lognormal, mean: 355, cov: 0.07}
  f2: {distribution: lognormal, mean: 355, cov: 0.07}
  f3: {distribution: lognormal, mean: 355, cov: 0.07}
  P1: {distribution: gumbel, mean: 170000, cov: 0.18}
  P2: {distribution: gumbel, mean: 160000, cov: 0.18}
  H: {distribution: gumbel, mean: 40000, cov: 0.3}
model:
  adapter: calculix
  deck: plastic-strain.inp
  outputs:
    strain: {quantity: plastic_strain, set: EALL, reduce: max}
limit_state: 0.002 - strain
