variables:
  P: {distribution: normal, mean: 10, std: 1}
model:
  adapter: command
  deck: load.txt
  command: [./solve.sh]
  outputs:
    first: {file: table.out, column: 1, row: 1}
    total: {file: table.out, column: [1, 2], reduce: sum}
limit_state: 13 - first
analyses: [fosm]
run: {workers: 1, store: store}
