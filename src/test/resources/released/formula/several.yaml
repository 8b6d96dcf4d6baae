name: several
variables:
  x: {distribution: normal, mean: 0, std: 1}
  y: {distribution: normal, mean: 0, std: 1}
limit_state: min(3 - x, 3.2 - y)
analyses:
  - {method: form, design_points: 2}
