name: failed-runs
variables:
  P: {distribution: uniform, lower: 20, upper: 560}
  A: {distribution: uniform, lower: 1.3, upper: 2.7}
model:
  adapter: adapter.yaml
  deck: bar.txt
  on_failure: fail
  outputs:
    stress: {pattern: 'stress = (\S+)'}
limit_state: 170 - stress
analyses:
  - {method: form}
  - {method: fosm}
  - {method: fosm, name: again}
  - {method: monte_carlo, samples: 16}
run: {workers: 2, seed: 1}
