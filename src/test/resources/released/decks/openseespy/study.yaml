name: study
variables:
  E: {distribution: normal, mean: 210000.12345678901, std: 10000}
  P: {distribution: normal, mean: -1.2345678901234567e-5, std: 1.0e-6}
constants: {n: 3}
define: {third: 1/n}
model:
  adapter: openseespy
  deck: frame.py
  command: [./stand-in.sh]
  outputs:
    y1: {file: nodes-time.out, column: 2, row: last}
    y2: {file: nodes-time.out, column: 3, row: first}
    y3: {file: nodes-time.out, column: 2, row: 2}
    y4: {file: nodes-time.out, column: [2, 3], row: last, reduce: sum}
    y5: {file: nodes-time.out, column: 2, reduce: max}
    y6: {file: nodes-time.out, column: 2, reduce: min}
    y7: {file: nodes-time.out, column: 2, reduce: max_abs}
    y8: {file: nodes.xml, column: 2, row: last}
    y9: {file: nodes.bin, column: 2, row: last}
    y10: {file: single.out}
    y11: {pattern: 'omega = (\S+)', row: last}
    y12: {pattern: 'omega = (\S+)', reduce: max}
    y13: {pattern: '\S+', file: single.out}
limit_state: 1 - y1
run: {store: store, keep_results: 0}
