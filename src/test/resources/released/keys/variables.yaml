variables:
  x1: {distribution: normal, mean: 0.5, std: 0.05}
  x2: {distribution: normal, mean: 0.5, cov: 0.1}
  x3: {distribution: normal, mu: 1, sigma: 0.1}
  x4: {distribution: lognormal, mean: 0.5, std: 0.05}
  x5: {distribution: lognormal, mean: 0.5, cov: 0.1}
  x6: {distribution: lognormal, mu: 1, sigma: 0.1}
  x7: {distribution: lognormal, lambda: 1, zeta: 0.1}
  x8: {distribution: lognormal, mean: 0.5, std: 0.05, location: 0.1}
  x9: {distribution: lognormal, mean: 0.5, cov: 0.1, location: 0.1}
  x10: {distribution: lognormal, mu: 1, sigma: 0.1, location: 0.1}
  x11: {distribution: lognormal, lambda: 1, zeta: 0.1, location: 0.1}
  x12: {distribution: gumbel, mean: 0.5, std: 0.05}
  x13: {distribution: gumbel, mean: 0.5, cov: 0.1}
  x14: {distribution: gumbel, location: 0.1, scale: 2}
  x15: {distribution: gumbel_min, mean: 0.5, std: 0.05}
  x16: {distribution: gumbel_min, mean: 0.5, cov: 0.1}
  x17: {distribution: gumbel_min, location: 0.1, scale: 2}
  x18: {distribution: weibull, mean: 0.5, std: 0.05}
  x19: {distribution: weibull, mean: 0.5, cov: 0.1}
  x20: {distribution: weibull, shape: 5, scale: 2}
  x21: {distribution: weibull, mean: 0.5, std: 0.05, location: 0.1}
  x22: {distribution: weibull, mean: 0.5, cov: 0.1, location: 0.1}
  x23: {distribution: weibull, shape: 5, scale: 2, location: 0.1}
  x24: {distribution: frechet, mean: 0.5, std: 0.05}
  x25: {distribution: frechet, mean: 0.5, cov: 0.1}
  x26: {distribution: frechet, shape: 5, scale: 2}
  x27: {distribution: frechet, mean: 0.5, std: 0.05, location: 0.1}
  x28: {distribution: frechet, mean: 0.5, cov: 0.1, location: 0.1}
  x29: {distribution: frechet, shape: 5, scale: 2, location: 0.1}
  x30: {distribution: uniform, mean: 0.5, std: 0.05}
  x31: {distribution: uniform, mean: 0.5, cov: 0.1}
  x32: {distribution: uniform, lower: 0.1, upper: 2}
  x33: {distribution: exponential, mean: 0.5, std: 0.05}
  x34: {distribution: exponential, mean: 0.5, cov: 0.1}
  x35: {distribution: exponential, mean: 0.5}
  x36: {distribution: exponential, rate: 2}
  x37: {distribution: exponential, scale: 2}
  x38: {distribution: exponential, mean: 0.5, location: 0.1}
  x39: {distribution: exponential, rate: 2, location: 0.1}
  x40: {distribution: exponential, scale: 2, location: 0.1}
  x41: {distribution: gamma, mean: 0.5, std: 0.05}
  x42: {distribution: gamma, mean: 0.5, cov: 0.1}
  x43: {distribution: gamma, shape: 5, scale: 2}
  x44: {distribution: gamma, shape: 5, rate: 2}
  x45: {distribution: gamma, mean: 0.5, std: 0.05, location: 0.1}
  x46: {distribution: gamma, mean: 0.5, cov: 0.1, location: 0.1}
  x47: {distribution: gamma, shape: 5, scale: 2, location: 0.1}
  x48: {distribution: gamma, shape: 5, rate: 2, location: 0.1}
  x49: {distribution: beta, mean: 0.5, std: 0.05}
  x50: {distribution: beta, mean: 0.5, cov: 0.1}
  x51: {distribution: beta, alpha: 2, beta: 3}
  x52: {distribution: beta, mean: 0.5, std: 0.05, lower: 0.1, upper: 2}
  x53: {distribution: beta, mean: 0.5, cov: 0.1, lower: 0.1, upper: 2}
  x54: {distribution: beta, alpha: 2, beta: 3, lower: 0.1, upper: 2}
  x55: {distribution: triangular, mean: 0.5, std: 0.05}
  x56: {distribution: triangular, mean: 0.5, cov: 0.1}
  x57: {distribution: triangular, lower: 0.1, mode: 1, upper: 2}
  x58: {distribution: normal, mean: 1, std: 1, truncate: [0, inf]}
  x59: {distribution: normal, mean: 2.1D5, cov: 10%, truncate: [-inf, 3.0e5]}
correlations:
  - {between: [x1, x2], rho: 0.3}
limit_state: x1 - x2
