# The plate's thickness varies over its area. It fails when its centre sinks by 3 mm.
name: plate-thickness
variables:
  p: {distribution: gumbel, mean: 0.02, cov: 0.2}
fields:
  t: {distribution: lognormal, mean: 10, cov: 0.08, correlation_length: 700, set: PLATE, as: thickness}
model:
  adapter: calculix
  deck: plate.inp
  outputs:
    sag: {quantity: displacement, node: 145, component: z}
limit_state: 3 - abs(sag)
