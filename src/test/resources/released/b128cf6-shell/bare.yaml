name: bare
variables:
  N: {distribution: normal, mean: 60000, std: 12000}
  V: {distribution: normal, mean: 150, std: 30}
model:
  adapter: calculix
  deck: strip.inp
  command: [./stand-in.sh]
  outputs:
    peak: {quantity: stress, set: STRIP, component: mises, reduce: max}
    tip: {quantity: displacement, node: 22, component: z}
limit_state: 355 - peak + 0*tip
run: {store: bare, keep_results: 0}
