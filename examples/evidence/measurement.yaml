# A strength that was measured once.
variables:
  R: {distribution: weibull, shape: 3, scale: 10}
model: {adapter: command, deck: measurement.awk, command: [awk, -f, measurement.awk], outputs: {cap: {pattern: 'cap = (\S+)'}}}
limit_state: cap - 2
given:
  - {measured: cap, value: 6, std: 1}
