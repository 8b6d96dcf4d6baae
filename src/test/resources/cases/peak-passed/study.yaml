name: panel
variables:
  fy: {distribution: lognormal, mean: 338.89973835145105, cov: 0.07}
  N:  {distribution: gumbel, mean: 800000, cov: 0.12}
model:
  adapter: calculix
  deck: panel.inp
  outputs:
    Nu: {quantity: total_force, set: MID, component: x, time: all, reduce: peak}
limit_state: Nu - N
run: {workers: 1}
