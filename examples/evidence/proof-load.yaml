# A member that has carried a proof load.
variables:
  R: {distribution: lognormal, mean: 100, cov: 0.15}
  S: {distribution: gumbel, mean: 50, cov: 0.2}
model: {adapter: command, deck: proof-load.awk, command: [awk, -f, proof-load.awk], outputs: {use: {pattern: 'use = (\S+)'}}}
limit_state: {yield: 1 - use}
given:
  - {survived: yield, at: {S: 90}}
