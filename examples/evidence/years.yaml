# A strength that decays, under a new load in each year.
variables:
  R: {distribution: lognormal, mean: 100, cov: 0.15}
  S: {distribution: gumbel, mean: 40, cov: 0.2}
constants: {year: 50}
model: {adapter: command, deck: years.awk, command: [awk, -f, years.awk], outputs: {use: {pattern: 'use = (\S+)'}}}
limit_state: 1 - use
analyses:
  - lifetime: {constant: year, to: 50, renewed: [S]}
