variables:
  f1: {distribution: lognormal, mean: 355, cov: 0.07}
  f2: {distribution: lognormal, mean: 355, cov: 0.07}
  f3: {distribution: lognormal, mean: 355, cov: 0.07}
  P1: {distribution: gumbel, mean: 38000, cov: 0.17}
  P2: {distribution: gumbel, mean: 23000, cov: 0.17}
  P3: {distribution: gumbel, mean: 20000, cov: 0.17}
model:
  adapter: calculix
  deck: hanger.inp
  on_failure: fail
  outputs:
    stretch: {quantity: displacement, node: 31, component: x}
limit_state: 100 - stretch
