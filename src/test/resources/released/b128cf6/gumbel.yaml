variables:
  P: {distribution: gumbel, mean: -10, std: 1}
limit_state: 11 + P
analyses: [{method: monte_carlo, samples: 1000}]
