name: curves
variables:
  R: {distribution: normal, mean: 20, std: 2}
  status: {distribution: normal, mean: 14, std: 3}
constants: {k: 1}
limit_state:
  strength: k*R - status
  stiffness: 20*k - status
target_beta: 2
analyses:
  - {method: form}
  - {method: form, sweep: {constant: k, values: [0.9, 1, 1.2]}}
  - {method: form, solve: {constant: k, between: [0.9, 1.5]}}
  - {method: monte_carlo, samples: 100, sweep: {constant: k, values: [0.8, 1]}}
  - {method: monte_carlo, samples: 200, solve: {constant: k, between: [0.8, 1.2]}}
  - {method: form, algorithm: stm, max_iterations: 2, sweep: {constant: k, values: [1, 1.2]}}
  - {method: form, algorithm: stm, max_iterations: 2, solve: {constant: k, between: [0.9, 1.5]}}
run: {workers: 1}
