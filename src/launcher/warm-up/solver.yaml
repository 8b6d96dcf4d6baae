# Run once after a build, to load the classes that most studies need. Its result is not used.
variables:
  R: {distribution: lognormal, mean: 5, cov: 0.1}
  S: {distribution: gumbel, mean: 3, std: 0.5}
model:
  adapter: command
  deck: load.txt
  command: [cat, load.txt]
  outputs:
    load: {pattern: 'load = (\S+)'}
limit_state: R - load
analyses:
  - {method: form}
  - {method: monte_carlo, samples: 20}
