variables:
  R: {distribution: lognormal, mean: 20, cov: 0.1}
  S: {distribution: gumbel, mean: 10, std: 2}
  k: {distribution: weibull, mean: 1, cov: 0.1}
correlations:
  - {between: [R, S], rho: 0.3}
limit_state: k*R - S
analyses:
  - {name: form-sqp, method: form, algorithm: sqp}
  - {name: form-hlrf, method: form, algorithm: hlrf}
  - {name: form-ihlrf, method: form, algorithm: ihlrf}
  - {name: form-stm, method: form, algorithm: stm}
  - {name: form-istm, method: form, algorithm: istm}
  - {name: form-finite_step, method: form, algorithm: finite_step}
  - {name: form-dynamic_step, method: form, algorithm: dynamic_step}
  - {name: form-rotation_gradient, method: form, algorithm: rotation_gradient}
  - {name: form-harmony_search, method: form, algorithm: harmony_search}
  - {name: form-several, method: form, design_points: 2}
  - {name: sorm, method: sorm}
  - {name: fosm, method: fosm}
  - {name: monte_carlo-plain, method: monte_carlo, samples: 200, sampler: plain}
  - {name: monte_carlo-latin_hypercube, method: monte_carlo, samples: 200, sampler: latin_hypercube}
  - {name: monte_carlo-sobol, method: monte_carlo, samples: 200, sampler: sobol}
  - {name: importance_sampling, method: importance_sampling, samples: 600}
  - {name: subset, method: subset, samples: 200}
  - {name: reduced_monte_carlo, method: reduced_monte_carlo, samples: 2000, layers: 3}
run: {workers: 1, seed: 7}
