variables:
  P: {distribution: normal, mean: 10, std: 1} # PLACEHOLDER
limit_state: 11 - P
analyses: [{method: monte_carlo, samples: 1000}]
