# The frame fails when its roof drifts by 1.5% of its height, a little below its peak load.
name: opensees-pushover
variables:
  fy: {distribution: lognormal, mean: 3.55e8, cov: 0.07}
  H: {distribution: gumbel, mean: 190000, cov: 0.15}
model:
  adapter: opensees
  deck: frame.tcl
  on_failure: fail   # a run that does not converge has collapsed; try bound and stop
  outputs:
    roof: {file: out/roof.out, column: 2, reduce: max_abs}
limit_state: 0.015*4 - roof
analyses:
  - {method: form}
