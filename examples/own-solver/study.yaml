# A solver added by one adapter file. The largest tension is 153.49 m times the cable's iced weight,
# and both variables are lognormal, so beta = 3.101.
name: own-solver
variables:
  w: {distribution: lognormal, mean: 30, cov: 0.25}
  strength: {distribution: lognormal, mean: 10000, cov: 0.08}
model:
  adapter: catenary.yaml
  deck: cable.in
  outputs:
    tension: {file: CABLE.OUT, column: 2, reduce: max}
limit_state: strength - tension
analyses:
  - {method: form}
