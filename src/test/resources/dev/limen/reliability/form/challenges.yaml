# Problems outside the papers. Each beta is SciPy's SLSQP: the best of 12 starts, or for
# uneven-corner one run with each branch as a constraint.
name: axial-bar
beta: 1.88105
variables:
  R: {distribution: lognormal, mean: 300, std: 30}
  F: {distribution: normal, mean: 75000, std: 5000}
limit_state: R - F/(100*pi)
---
name: six-lognormals
beta: 3.21164
variables:
  x1: {distribution: lognormal, mean: 120, std: 12}
  x2: {distribution: lognormal, mean: 120, std: 12}
  x3: {distribution: lognormal, mean: 120, std: 12}
  x4: {distribution: lognormal, mean: 120, std: 12}
  x5: {distribution: lognormal, mean: 50, std: 10}
  x6: {distribution: lognormal, mean: 40, std: 8}
limit_state: x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6
---
name: shaft
beta: 3.19455
variables:
  x1: {distribution: uniform, lower: 70, upper: 80}
  x2: {distribution: normal, mean: 39, std: 0.1}
  x3: {distribution: gumbel, mean: 1500, std: 350}
  x4: {distribution: normal, mean: 400, std: 0.1}
  x5: {distribution: normal, mean: 250000, std: 35000}
limit_state: x1 - 32/(pi*x2^3)*sqrt(x3^2*x4^2/16 + x5^2)
---
name: convex-parabola
beta: 2.50000
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: 2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2
---
name: sharp-parabola
beta: 3.07740
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: 3 - x2 + 4*(x1 - 0.7)^2
---
name: concave-parabola
beta: 2.90570
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: 5 - x2 - 0.5*(x1 - 0.1)^2
---
name: flat-quartic
beta: 2.50213
variables:
  x1: {distribution: normal, mean: 10, std: 3}
  x2: {distribution: normal, mean: 10, std: 3}
limit_state: 2.5 - 0.2357*(x1 - x2) + 0.00463*(x1 + x2 - 21)^4
---
name: product
beta: 5.33312
variables:
  x1: {distribution: normal, mean: 78064, std: 11710}
  x2: {distribution: normal, mean: 0.0104, std: 0.00156}
limit_state: x1*x2 - 146.14
---
name: exponentials
beta: 2.70990
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: exp(0.4*(x1 + 2) + 6.2) - exp(0.3*x2 + 5) - 200
---
name: steep-exponential
beta: 4.47212
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
limit_state: 1 - exp(4*(x1 + 0.5*x2 - 5)) + 0.01*x3
---
name: wavy
beta: 3.33750
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: 3.5 - x2 - 0.3*x1 + 0.3*sin(2*x1)
---
name: steel-column
beta: 3.82981
variables:
  Fs: {distribution: lognormal, mean: 400, std: 35}
  P1: {distribution: normal, mean: 500000, std: 50000}
  P2: {distribution: gumbel, mean: 600000, std: 90000}
  P3: {distribution: gumbel, mean: 600000, std: 90000}
  B: {distribution: lognormal, mean: 300, std: 3}
  D: {distribution: lognormal, mean: 20, std: 2}
  H: {distribution: lognormal, mean: 300, std: 5}
  F0: {distribution: normal, mean: 30, std: 10}
  E: {distribution: weibull, mean: 21000, std: 4200}
define:
  P: P1 + P2 + P3
  Eb: 10*pi^2*E*B*D*H^2/(2*7500^2)
limit_state: Fs - P*(1/(2*B*D) + F0*Eb/(B*D*H*(Eb - P)))
---
name: cantilever-tip
beta: 4.60758
variables:
  E: {distribution: normal, mean: 29000000, std: 1450000}
  X: {distribution: normal, mean: 500, std: 100}
  Y: {distribution: normal, mean: 1000, std: 100}
  w: {distribution: normal, mean: 2.6, std: 0.04}
  t: {distribution: normal, mean: 3.8, std: 0.06}
limit_state: 2.5 - 4*100^3/(E*w*t)*sqrt((Y/t^2)^2 + (X/w^2)^2)
---
name: correlated-column
beta: 2.45196
variables:
  P: {distribution: normal, mean: 500, std: 100}
  M: {distribution: normal, mean: 2000, std: 400}
  Y: {distribution: lognormal, mean: 5, std: 0.5}
correlations:
  - {between: [P, M], rho: 0.5}
limit_state: 1 - 4*M/(8.6*25^2*Y) - (P/(8.6*25*Y))^2
---
name: correlated-lognormals
beta: 1.15628
variables:
  a: {distribution: lognormal, mean: 10, std: 3}
  b: {distribution: lognormal, mean: 8, std: 2}
  c: {distribution: lognormal, mean: 5, std: 2.5}
  d: {distribution: normal, mean: 3, std: 0.5}
correlations:
  - {between: [a, b], rho: 0.6}
  - {between: [a, c], rho: 0.4}
  - {between: [b, d], rho: -0.3}
limit_state: a*b - c^2 - 4*d
---
name: heavy-tails
beta: 3.52508
variables:
  R: {distribution: weibull, mean: 100, std: 15}
  A: {distribution: frechet, mean: 10, std: 5}
  B: {distribution: lognormal, mean: 8, std: 8}
  C: {distribution: gumbel, mean: 10, std: 4}
limit_state: R - A - 0.5*B - C
---
name: bounded
beta: 2.38031
variables:
  a: {distribution: uniform, lower: 1, upper: 3}
  b: {distribution: uniform, lower: 2, upper: 5}
  c: {distribution: uniform, lower: 0, upper: 1}
limit_state: a*b - 2.1 - 0.5*c^2
---
name: fatigue
beta: 8.48433
variables:
  D: {distribution: lognormal, mean: 1, std: 0.3}
  K: {distribution: lognormal, mean: 2e+12, std: 1e+12}
  S: {distribution: weibull, mean: 40, std: 6}
  m: {distribution: normal, mean: 3, std: 0.05}
limit_state: D - 1e5*S^m/K
---
name: slope
beta: 2.12109
variables:
  c: {distribution: lognormal, mean: 10, std: 3}
  phi: {distribution: normal, mean: 0.55, std: 0.05}
  gam: {distribution: normal, mean: 19, std: 1}
  r: {distribution: uniform, lower: 0, upper: 0.4}
limit_state: (c + gam*5*cos(0.4)^2*(1 - r)*tan(phi))/(gam*5*sin(0.4)*cos(0.4)) - 1
---
name: failing-mean
beta: -3.38714
variables:
  R: {distribution: lognormal, mean: 100, std: 10}
  S: {distribution: gumbel, mean: 180, std: 30}
  k: {distribution: normal, mean: 1, std: 0.05}
limit_state: k*R - S
---
name: far-tail
beta: 8.94291
variables:
  R: {distribution: lognormal, mean: 900, std: 60}
  S: {distribution: gumbel, mean: 100, std: 20}
  k: {distribution: normal, mean: 1, std: 0.05}
limit_state: k*R - S
---
name: nan-beyond
beta: 2.68460
variables:
  x1: {distribution: normal, mean: 4, std: 1}
  x2: {distribution: lognormal, mean: 1, std: 0.3}
limit_state: log(x1 - x2) + 1.5
---
name: series-kink
beta: 2.81391
variables:
  R1: {distribution: lognormal, mean: 100, std: 10}
  R2: {distribution: normal, mean: 130, std: 15}
  S: {distribution: gumbel, mean: 50, std: 10}
limit_state: min(R1 - S, R2 - 1.3*S)
---
name: resonance
beta: 3.50590
variables:
  w: {distribution: normal, mean: 0.7, std: 0.06}
  z: {distribution: lognormal, mean: 0.05, std: 0.02}
  F: {distribution: gumbel, mean: 1, std: 0.2}
limit_state: 6 - F/sqrt((1 - w^2)^2 + (2*z*w)^2)
---
name: corner
beta: 3.36886
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)
---
name: three-way-corner
beta: 2.50626
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
  x4: {distribution: normal, mean: 0, std: 1}
limit_state: max(2.677 - x1 - x2, 2.5 - x2 - x3, 2.323 - x3 - x4)
---
name: abs-ridge
beta: 2.91666
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
limit_state: 3 - x1 + abs(x2 - 0.5) - 0.3*x3
---
name: uneven-corner
beta: 2.64312
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
  x4: {distribution: normal, mean: 0, std: 1}
limit_state: max(1.56*(2.14 - (0.767*x1 + 0.446*x2 + 0.307*x3 - 0.344*x4) + 0.050*(0.15*x1 + 0.27*x2 - 1.47*x3 - 0.03*x4)^2), 0.99*(2.46 - (0.888*x1 - 0.434*x2 + 0.145*x3 - 0.043*x4) + 0.000*(0.10*x1 + 1.06*x2 - 0.03*x3 + 0.32*x4)^2))
