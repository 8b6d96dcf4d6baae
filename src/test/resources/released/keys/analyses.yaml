name: analyses
variables:
  x: {distribution: normal, mean: 1, std: 0.1}
  z: {distribution: normal, mean: 1, std: 0.1}
constants: {k: 2}
define:
  operators: (x + z - x*z/k)^2 + x**2 + (x < z) + (x <= z) + (x > z) + (x >= z) + (x == z) + (x != z)
  functions: if(x, pi, 1) + min(x, z, 1) + max(x, z) + abs(x) + sqrt(x) + exp(x) + log(x) + log10(x)
  angles: sin(x) + cos(x) + tan(x) + asin(x/k) + acos(x/k) + atan(x) + atan2(x, z) + sinh(x) + cosh(x) + tanh(x)
limit_state: {first: k - x, second: operators + functions + angles}
target_beta: 3
analyses:
  - form
  - {method: auto, tolerance: 5%, name: signed}
  - {method: fosm, step: 0.001, differences: forward}
  - {sweep: {constant: k, values: [1, 2]}}
  - {solve: {constant: k, between: [1, 2]}}
  - {method: form, algorithm: sqp, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: point}
  - {method: form, algorithm: hlrf, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: beta}
  - {method: form, algorithm: ihlrf, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: tangent}
  - {method: form, algorithm: stm, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: point, lambda: 0.1, permutation: [2, -1]}
  - {method: form, algorithm: istm, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: beta, lambda: 1, damping: 1}
  - {method: form, algorithm: finite_step, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: tangent, lambda: 15, reduction: 1.4}
  - {method: form, algorithm: dynamic_step, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: point, lambda_scale: 35, reduction: 1.4}
  - {method: form, algorithm: rotation_gradient, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: beta}
  - {method: form, algorithm: harmony_search, max_iterations: 50, tolerance: 0.01, design_points: 2, memory_size: 5, memory_rate: 0.9, bandwidth: 0.1, penalty: 2}
  - {method: sorm, algorithm: sqp, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: point}
  - {method: sorm, algorithm: hlrf, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: beta}
  - {method: sorm, algorithm: ihlrf, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: tangent}
  - {method: sorm, algorithm: stm, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: point, lambda: 0.1, permutation: [2, -1]}
  - {method: sorm, algorithm: istm, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: beta, lambda: 1, damping: 1}
  - {method: sorm, algorithm: finite_step, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: tangent, lambda: 15, reduction: 1.4}
  - {method: sorm, algorithm: dynamic_step, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: forward, stop_on: point, lambda_scale: 35, reduction: 1.4}
  - {method: sorm, algorithm: rotation_gradient, max_iterations: 50, tolerance: 0.01, design_points: 2, step: 0.001, differences: central, stop_on: beta}
  - {method: sorm, algorithm: harmony_search, max_iterations: 50, tolerance: 0.01, design_points: 2, memory_size: 5, memory_rate: 0.9, bandwidth: 0.1, penalty: 2}
  - {method: monte_carlo, samples: 1000, sampler: plain}
  - {method: reduced_monte_carlo, samples: 1000, layers: 5, growth: 1.2, sampler: plain}
  - {method: monte_carlo, samples: 1000, sampler: latin_hypercube}
  - {method: reduced_monte_carlo, samples: 1000, layers: 5, growth: 1.2, sampler: latin_hypercube}
  - {method: monte_carlo, samples: 1000, sampler: sobol}
  - {method: reduced_monte_carlo, samples: 1000, layers: 5, growth: 1.2, sampler: sobol}
  - {method: importance_sampling, samples: 1000, tolerance: 0.1, design_points: 2}
  - {method: subset, samples: 1000}
run:
  workers: 2
  seed: 3
  max_runs: 100
  max_time: 10h
  scratch: scratch
  store: store
  keep_results: 1GB
  executor: slurm
  slurm: {partition: short, account: bridges, time: 2h, cpus: 4, memory: 8G, setup: module load ccx, runs_per_task: 2}
