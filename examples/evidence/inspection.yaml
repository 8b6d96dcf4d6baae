# A fatigue crack by Paris's law, of which nothing was found in year 10. w is the crack's size to the power -0.75.
variables:
  a0: {distribution: exponential, mean: 1}
  dS: {distribution: normal, mean: 70, std: 10}
  lnC: {distribution: normal, mean: -35.2, std: 0.5}
constants: {year: 20}
define:
  crack: max(w, 1e-3)^(-4/3)
model: {adapter: command, deck: inspection.awk, command: [awk, -f, inspection.awk], outputs: {w: {pattern: 'w = (\S+)'}}}
limit_state: w - 20^(-0.75)
given:
  - {likelihood: exp(-crack/8), at: {year: 10}}
analyses:
  - lifetime: {constant: year, to: 20, survived: 10}
