# The same truss as in ../truss, with the same beta of 3.172.
name: opensees-truss
variables:
  E1: {distribution: lognormal, mean: 2.1e+11, std: 2.1e+10}
  E2: {distribution: lognormal, mean: 2.1e+11, std: 2.1e+10}
  A1: {distribution: lognormal, mean: 0.002, std: 0.0002}
  A2: {distribution: lognormal, mean: 0.001, std: 0.0001}
  P1: {distribution: gumbel, mean: 50000, std: 7500}
  P2: {distribution: gumbel, mean: 50000, std: 7500}
  P3: {distribution: gumbel, mean: 50000, std: 7500}
  P4: {distribution: gumbel, mean: 50000, std: 7500}
  P5: {distribution: gumbel, mean: 50000, std: 7500}
  P6: {distribution: gumbel, mean: 50000, std: 7500}
constants: {limit: 0.12}
model:
  adapter: opensees
  deck: truss.tcl
  outputs:
    midspan: {file: midspan.out, column: 1, row: last}
limit_state: limit - abs(midspan)
analyses:
  - {method: form}
