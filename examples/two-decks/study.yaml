# A beam may sag too far, or a column of the same steel may buckle. Each has its own deck.
# The two limit states are planes in standard space, so Pf = 2.23e-3.
name: two-decks
variables:
  E:     {distribution: lognormal, mean: 210000, cov: 0.05}   # in both decks
  P:     {distribution: lognormal, mean: 58, cov: 0.2}        # in the beam's
  depth: {distribution: lognormal, mean: 40, cov: 0.02}       # in the column's
  N:     {distribution: lognormal, mean: 22000, cov: 0.2}     # in neither
models:
  beam:
    adapter: calculix
    deck: ../cantilever/beam.inp
    outputs:
      tip: {quantity: displacement, node: 21, component: y}
  column:
    adapter: calculix
    deck: ../buckling/column.inp
    outputs:
      factor: {quantity: buckling_factor, mode: 1}
limit_state:
  sag: 20 - abs(tip)
  buckling: 1000*factor - N
