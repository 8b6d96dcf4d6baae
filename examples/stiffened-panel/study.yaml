# A stiffened plate is shortened past its peak load, which must carry N. Pf is 1.06e-4.
# w1 and w2 scale its first two buckling modes, and th is the model factor.
name: stiffened-panel
variables:
  fy: {distribution: lognormal, mean: 380, cov: 0.07}
  t:  {distribution: normal, mean: 6, std: 0.2}
  w1: {distribution: normal, mean: 0, std: 1.5}
  w2: {distribution: normal, mean: 0, std: 1.0}
  N:  {distribution: gumbel, mean: 800000, cov: 0.12}
  th: {distribution: lognormal, mean: 1, cov: 0.05}
model:
  adapter: calculix
  deck: panel.inp.ftl
  imperfections:
    - {from: buckle.inp, mode: 1, amplitude: w1}
    - {from: buckle.inp, mode: 2, amplitude: w2}
  outputs:
    Nu: {quantity: total_force, set: MID, component: x, time: all, reduce: peak}
limit_state: th*Nu - N
target_beta: 3.8
