variables:
  x: {distribution: normal, mean: 1, std: 0.1}
  z: {distribution: normal, mean: 1, std: 0.1}
model:
  adapter: command
  deck: deck.py
  command: [solve, '{deck}']
  files: [table.txt]
  outputs:
    y1: {file: u.out, column: 2, row: last}
limit_state: 1 - y1
