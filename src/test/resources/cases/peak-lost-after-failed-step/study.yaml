name: pier
variables:
  fc: {distribution: lognormal, mean: 35, cov: 0.18}
  fy: {distribution: lognormal, mean: 480, cov: 0.07}
  P:  {distribution: normal, mean: 5000, cov: 0.12}
  V:  {distribution: gumbel, mean: 400, cov: 0.2}
constants: {H: 6, D: 1.2, cover: 0.05, Es: 200000}
model:
  adapter: openseespy
  deck: column.py.ftl
  outputs:
    Vmax: {file: capacity.out, column: 1, reduce: peak}
    du: {pattern: 'strength loss: (\S+)'}
limit_state:
  strength: Vmax - V
target_beta: 2.5
run: {workers: 1, max_runs: 300}
