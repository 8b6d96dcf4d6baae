name: new-output
variables:
  P: {distribution: gumbel, mean: 100, std: 15}
  A: {distribution: lognormal, mean: 2, cov: 0.17}
model:
  adapter: adapter.yaml
  deck: bar.txt
  outputs:
    stress: {pattern: 'stress = (\S+)'}
    stretch: {file: stretch.out, column: 2, row: last}
limit_state: 62 - 200*stretch
analyses:
  - {method: monte_carlo, samples: 60}
run: {workers: 2, seed: 1, store: store}
