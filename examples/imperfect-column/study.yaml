# The column is bowed like its first buckling mode, and fails when the load adds 8 mm to that bow.
# By the amplification formula, the load adds w0*P/(69950 - P).
name: imperfect-column
variables:
  w0: {distribution: normal, mean: 0, std: 1.5}
  P: {distribution: lognormal, mean: 40000, cov: 0.08}
model:
  adapter: calculix
  deck: column.inp
  imperfections:
    - {from: buckle.inp, mode: 1, amplitude: w0}
  outputs:
    bow: {quantity: displacement, node: 121, component: y}
limit_state: 8 - abs(bow)
