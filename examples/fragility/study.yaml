# A yielding storey under 22 synthetic records, at a made-up site. references.csv has the true rates.
name: storey
variables:
  stiffness: {distribution: lognormal, mean: 66, cov: 0.1}
  strength: {distribution: lognormal, mean: 2.2, cov: 0.15}
  gm: {distribution: discrete, records: records/*.AT2, scale_to: {sa: Sa, period: 0.8}}
constants: {Sa: 0.2}
model:
  adapter: opensees
  deck: storey.tcl
  on_failure: fail
  outputs:
    sway: {file: sway.out, column: 2, reduce: max_abs}
limit_state:
  damaged: 0.07 - sway
  severe: 0.2 - sway
  collapse: 0.6 - sway
analyses:
  - fragility: {constant: Sa, between: [0.05, 8], hazard: hazard.csv}
