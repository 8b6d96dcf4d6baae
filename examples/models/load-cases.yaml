variables:
  G: {distribution: normal, mean: 40000, cov: 0.08}
  Q1: {distribution: gumbel, mean: 42000, cov: 0.3}
  Q2: {distribution: gumbel, mean: 33000, cov: 0.3}
  Q3: {distribution: gumbel, mean: 42000, cov: 0.3}
  Q4: {distribution: gumbel, mean: 33000, cov: 0.3}
  Q5: {distribution: gumbel, mean: 36000, cov: 0.3}
  Q6: {distribution: gumbel, mean: 27000, cov: 0.3}
  W1: {distribution: gumbel, mean: 12500, cov: 0.3}
  W2: {distribution: gumbel, mean: 12500, cov: 0.3}
  fy: {distribution: lognormal, mean: 250, cov: 0.06}
model:
  adapter: calculix
  deck: load-cases.inp
  outputs:
    peak: {quantity: stress, set: EALL, component: mises, time: all, reduce: max}
limit_state: fy - peak
