# The same building against the peak ground acceleration. The drift at which it fails is uncertain.
name: opensees-fragility
constants: {pga: 4}
variables:
  k: {distribution: lognormal, mean: 2.5e7, cov: 0.1}
  Vy: {distribution: lognormal, quantiles: {0.05: 2.5e5}, cov: 0.1}
  record: {distribution: discrete, files: records/*.acc}
  capacity: {distribution: lognormal, median: 0.045, dispersion: 0.25}
model:
  adapter: opensees
  deck: building.tcl
  outputs:
    drift: {file: drifts.out, column: [1, 2], row: 3, reduce: max}
limit_state: capacity - drift
analyses:
  - sweep: {constant: pga, values: [1.5, 2, 3, 4, 6, 9], fit: lognormal, hazard: hazard.csv}
