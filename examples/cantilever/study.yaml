# The tip deflects by P L^3 / (3 E I), with L = 2000 and I = 30^4 / 12. E and P are lognormal, so
# the limit state is a plane in standard space: beta = 3.0566 and Pf = 1.119e-3.
name: cantilever
variables:
  E: {distribution: lognormal, mean: 210000, cov: 0.05}
  P: {distribution: lognormal, mean: 58, cov: 0.2}
constants: {allowed: 20}
model:
  adapter: calculix
  deck: beam.inp
  outputs:
    tip: {quantity: displacement, node: 21, component: y}
limit_state: allowed - abs(tip)
analyses:
  - {method: form}
  - {method: reduced_monte_carlo, samples: 1000000}
