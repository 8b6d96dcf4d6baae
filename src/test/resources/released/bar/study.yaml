name: study
variables:
  P: {distribution: gumbel, mean: 100, std: 15}
  A: {distribution: lognormal, mean: 2, cov: 0.17}
model:
  adapter: adapter.yaml
  deck: bar.txt
  outputs:
    stress: {pattern: 'stress = (\S+)'}
limit_state: 62 - stress
target_beta: 0.5
analyses:
  - {method: form}
  - {method: sorm}
  - {method: fosm}
  - {method: monte_carlo, samples: 60}
run: {workers: 2, seed: 1, store: store}
