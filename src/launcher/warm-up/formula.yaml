# Run once after a build, as solver.yaml is.
variables:
  X: {distribution: normal, mean: 3, std: 1}
limit_state: 2*X^3 - X/4 + abs(X) - 1
analyses:
  - {method: monte_carlo, samples: 1e5}
