name: interrupted
variables:
  P: {distribution: normal, mean: 100, std: 15}
model:
  adapter: command
  command: [./hang.sh]
  deck: bar.txt
  outputs:
    stress: {pattern: 'stress = (\S+)'}
limit_state: 62 - stress
analyses: [form]
run: {workers: 1}
