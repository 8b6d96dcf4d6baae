variables:
  t: {distribution: lognormal, mean: 10, cov: 0.05}
  q1: {distribution: gumbel, mean: 30, cov: 0.25}
  q2: {distribution: gumbel, mean: 35, cov: 0.25}
  q3: {distribution: gumbel, mean: 22, cov: 0.25}
  q4: {distribution: gumbel, mean: 38, cov: 0.25}
  q5: {distribution: gumbel, mean: 38, cov: 0.25}
  q6: {distribution: gumbel, mean: 21, cov: 0.25}
  q7: {distribution: gumbel, mean: 33, cov: 0.25}
  q8: {distribution: gumbel, mean: 33, cov: 0.25}
  q9: {distribution: gumbel, mean: 23, cov: 0.25}
  E: {distribution: lognormal, mean: 210000, cov: 0.04}
model:
  adapter: calculix
  deck: girder-b-fine.inp
  coarse: {deck: girder-b-coarse.inp}   # a ninth of the elements, and too stiff
  outputs:
    sag: {quantity: displacement, set: MIDSPAN, component: y}
limit_state: 11.1 + sag
