# Euler's load is pi^2 E I / (4 L^2), and all variables are lognormal, so beta = 3.059.
name: buckling
variables:
  E: {distribution: lognormal, mean: 210000, cov: 0.05}
  depth: {distribution: lognormal, mean: 40, cov: 0.02}
  P: {distribution: lognormal, mean: 22000, cov: 0.2}   # not in the deck: varying it costs no run
model:
  adapter: calculix
  deck: column.inp
  outputs:
    factor: {quantity: buckling_factor, mode: 1}
limit_state: 1000*factor - P
analyses:
  - {method: form}
