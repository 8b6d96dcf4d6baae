variables:
  stiffness: {distribution: lognormal, mean: 600, cov: 0.1}
  F1: {distribution: lognormal, mean: 9, cov: 0.12}
  F2: {distribution: lognormal, mean: 7, cov: 0.12}
  F3: {distribution: lognormal, mean: 4, cov: 0.12}
  damping: {distribution: lognormal, mean: 1, cov: 0.3}
  scale: {distribution: lognormal, mean: 1, cov: 0.25}
model:
  adapter: command
  command: [awk, -f, storeys.awk, storeys.txt, records.txt]
  deck: storeys.txt
  outputs:
    drift: {file: drifts.out, column: [2, 3, 4], reduce: max_abs}
limit_state: 0.081 - drift
