# The two mean areas of the 23-bar truss that give beta = 3.8 with the least steel (N, m).
# The chords are 44 m long together, and there are 12 diagonals.
name: truss-design
constants: {chord_area: 0.002, diagonal_area: 0.001}
variables:
  E1: {distribution: lognormal, mean: 2.1e11, cov: 0.1}
  E2: {distribution: lognormal, mean: 2.1e11, cov: 0.1}
  A1: {distribution: lognormal, mean: chord_area, cov: 0.1}
  A2: {distribution: lognormal, mean: diagonal_area, cov: 0.1}
  P1: {distribution: gumbel, mean: 50000, std: 7500, characteristic: 64000}
  P2: {distribution: gumbel, mean: 50000, std: 7500, characteristic: 64000}
  P3: {distribution: gumbel, mean: 50000, std: 7500, characteristic: 64000}
  P4: {distribution: gumbel, mean: 50000, std: 7500, characteristic: 64000}
  P5: {distribution: gumbel, mean: 50000, std: 7500, characteristic: 64000}
  P6: {distribution: gumbel, mean: 50000, std: 7500, characteristic: 64000}
define:
  diagonal: 2*sqrt(2)
model:
  adapter: calculix
  deck: ../truss/truss.inp
  outputs:
    midspan: {quantity: displacement, node: 4, component: y}
limit_state: 0.12 - abs(midspan)
target_beta: 3.8
analyses:
  - optimize:
      constants: {chord_area: [0.001, 0.004], diagonal_area: [0.0003, 0.002]}
      minimize: 44*chord_area + 12*diagonal*diagonal_area
