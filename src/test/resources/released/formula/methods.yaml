name: methods
variables:
  R: {distribution: lognormal, mean: 20, cov: 0.1}
  S: {distribution: gumbel, mean: 14, std: 3}
  unused: {distribution: normal, mean: 1, std: 0.1}
limit_state: R - S
target_beta: 1.6
analyses:
  - {method: auto, tolerance: 0.2}
  - {method: form, name: first order}
  - {method: sorm}
  - {method: fosm}
  - {method: monte_carlo, samples: 200}
  - {method: reduced_monte_carlo, samples: 1000, layers: 2}
  - {method: importance_sampling, samples: 300}
  - {method: subset, samples: 200}
  - {method: form, algorithm: stm, max_iterations: 2}
run: {workers: 1}
