name: budget
variables:
  P: {distribution: gumbel, mean: 100, std: 15}
  A: {distribution: lognormal, mean: 2, cov: 0.12}
model:
  adapter: adapter.yaml
  deck: bar.txt
  outputs:
    stress: {pattern: 'stress = (\S+)'}
limit_state: 62 - stress
analyses:
  - {method: form}
run: {workers: 2, seed: 1, max_runs: 4}
