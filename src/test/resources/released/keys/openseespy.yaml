variables:
  x: {distribution: normal, mean: 1, std: 0.1}
  z: {distribution: normal, mean: 1, std: 0.1}
model:
  adapter: openseespy
  deck: deck.py
  on_failure: stop
  outputs:
    y1: {file: u.out, column: 2, row: last}
limit_state: 1 - y1
