# The same frame, with one high moment.
variables:
  R1: {distribution: lognormal, mean: 150, cov: 0.2}
  R2: {distribution: lognormal, mean: 150, cov: 0.2}
  R3: {distribution: lognormal, mean: 150, cov: 0.2}
  R4: {distribution: lognormal, mean: 150, cov: 0.2}
  R5: {distribution: lognormal, mean: 150, cov: 0.2}
  H: {distribution: gumbel, mean: 50, cov: 0.4}
  V: {distribution: gamma, mean: 60, cov: 0.2}
correlations:
  of: [R1, R2, R3, R4, R5]
  matrix: [[1, 0.3, 0.3, 0.3, 0.3], [0.3, 1, 0.3, 0.3, 0.3], [0.3, 0.3, 1, 0.3, 0.3], [0.3, 0.3, 0.3, 1, 0.3], [0.3, 0.3, 0.3, 0.3, 1]]
model: {adapter: command, deck: portal.awk, command: [awk, -f, portal.awk], outputs: {g1: {pattern: 'g1 = (\S+)'}, g2: {pattern: 'g2 = (\S+)'}, g3: {pattern: 'g3 = (\S+)'}}}
limit_state: min(g1, g2, g3)
given:
  - {measured: R4, value: 150, std: 15}
  - {measured: R5, value: 200, std: 15}
