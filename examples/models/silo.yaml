variables:
  fill: {distribution: lognormal, mean: 0.15, cov: 0.15}
  patch: {distribution: lognormal, mean: 0.01, cov: 0.4}
  speed: {distribution: gumbel, mean: 45, cov: 0.13}
  angle: {distribution: normal, mean: 0.3, std: 0.4}
  shape: {distribution: normal, mean: 1, cov: 0.15}
  fy: {distribution: lognormal, mean: 200, cov: 0.06}
define:
  q: 0.6e-5*speed^2
  c1: 0.4*q*cos(angle)
  s1: 0.4*q*sin(angle)
  c2: shape*q*cos(2*angle)
  s2: shape*q*sin(2*angle)
model:
  adapter: calculix
  deck: silo.inp
  outputs:
    peak: {quantity: stress, set: WALL, component: mises, reduce: max}
limit_state: fy - peak
