# The 23-bar truss fails when its mid-span sinks 0.12 m: beta = 3.172 by FORM, and Pf = 1.518e-3.
# E1 and A1 belong to the chords, E2 and A2 to the diagonals (N, m).
name: truss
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
define:
  diagonal: 2*sqrt(2)
model:
  adapter: calculix
  deck: truss.inp
  outputs:
    midspan: {quantity: displacement, node: 4, component: y}
limit_state: limit - abs(midspan)
