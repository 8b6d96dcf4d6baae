variables:
  x: {distribution: normal, mean: 1, std: 0.1}
  z: {distribution: normal, mean: 1, std: 0.1}
model:
  adapter: opensees
  deck: deck.tcl
  placeholders: square
  on_failure: fail
  outputs:
    y1: {file: u.out, column: 2, row: last}
    y2: {pattern: 'u = (\S+)', file: u.out, row: first}
    y3: {file: u.out, column: [1, 2], row: all, reduce: max}
    y4: {file: u.out, row: 3}
limit_state: 1 - y1
