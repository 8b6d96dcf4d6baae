variables:
  M1: {distribution: lognormal, mean: 190, cov: 0.1}
  M2: {distribution: lognormal, mean: 200, cov: 0.1}
  M3: {distribution: lognormal, mean: 250, cov: 0.1}
  M4: {distribution: lognormal, mean: 170, cov: 0.1}
  H: {distribution: gumbel, mean: 62, cov: 0.25}
  V1: {distribution: gumbel, mean: 110, cov: 0.15}
  V2: {distribution: gumbel, mean: 70, cov: 0.15}
model:
  adapter: opensees
  deck: two-storeys.tcl
  on_failure: fail
  progress: {file: roof.out, column: 1}
  outputs:
    roof: {file: roof.out, column: 2, row: last}
limit_state: 2 - roof
