name: auto
variables:
  P: {distribution: gumbel, mean: 100, std: 15}
  A: {distribution: lognormal, mean: 2, cov: 0.05}
model:
  adapter: adapter.yaml
  deck: bar.txt
  outputs:
    stress: {pattern: 'stress = (\S+)'}
limit_state: 62 - stress
analyses:
  - {method: auto, tolerance: 0.2}
run: {workers: 2, seed: 1, store: store}
