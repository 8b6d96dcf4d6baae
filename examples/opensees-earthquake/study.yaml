# The building fails when either storey drifts by 45 mm. An envelope's third row holds the largest
# absolute values.
name: opensees-earthquake
variables:
  k: {distribution: lognormal, mean: 2.5e7, cov: 0.1}
  Vy: {distribution: lognormal, mean: 3.0e5, cov: 0.1}
  pga: {distribution: lognormal, mean: 2.0, cov: 0.35}
model:
  adapter: opensees
  deck: building.tcl
  outputs:
    drift: {file: drifts.out, column: [1, 2], row: 3, reduce: max}
limit_state: 0.045 - drift
analyses:
  - {method: form}
