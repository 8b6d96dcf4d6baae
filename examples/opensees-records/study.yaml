# The building fails when either storey drifts by 45 mm, under one of six equally likely records.
name: opensees-records
variables:
  k: {distribution: lognormal, mean: 2.5e7, cov: 0.1}
  Vy: {distribution: lognormal, quantiles: {0.05: 2.5e5}, cov: 0.1}
  record: {distribution: discrete, files: records/*.acc}
  pga: {distribution: lognormal, median: 2.0, dispersion: 0.35}
model:
  adapter: opensees
  deck: building.tcl
  outputs:
    drift: {file: drifts.out, column: [1, 2], row: 3, reduce: max}
limit_state: 0.045 - drift
