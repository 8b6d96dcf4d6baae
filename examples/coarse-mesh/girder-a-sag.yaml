variables:
  t: {distribution: lognormal, mean: 10, cov: 0.05}
  q1: {distribution: gumbel, mean: 32, cov: 0.25}
  q2: {distribution: gumbel, mean: 32, cov: 0.25}
  q3: {distribution: gumbel, mean: 36, cov: 0.25}
  q4: {distribution: gumbel, mean: 29, cov: 0.25}
  q5: {distribution: gumbel, mean: 28, cov: 0.25}
  q6: {distribution: gumbel, mean: 24, cov: 0.25}
  E: {distribution: lognormal, mean: 210000, cov: 0.04}
model:
  adapter: calculix
  deck: girder-a-fine.inp
  coarse: {deck: girder-a-coarse.inp}   # a ninth of the elements, and too stiff
  outputs:
    sag: {quantity: displacement, set: MIDSPAN, component: y}
limit_state: 3.02 + sag
