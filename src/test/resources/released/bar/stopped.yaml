name: stopped
variables:
  P: {distribution: gumbel, mean: 100, std: 15}
  A: {distribution: uniform, lower: 1, upper: 3}
model:
  adapter: adapter.yaml
  deck: bar.txt
  on_failure: stop
  outputs:
    stress: {pattern: 'stress = (\S+)'}
limit_state: 62 - stress
analyses:
  - {method: monte_carlo, samples: 16}
run: {workers: 2, seed: 1}
