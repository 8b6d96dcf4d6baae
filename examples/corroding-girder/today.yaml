# The girder of study.yaml at its present age. Is it safe for one more winter? reference.py has the answer by beam theory.
name: girder-today
variables:
  fy:    {standard: steel_yield, characteristic: 235, unit: MPa}
  t0:    {standard: plate_thickness, characteristic: 20, unit: mm}
  rate:  {distribution: lognormal, mean: 0.06, cov: 0.4, unit: mm/year}
  dead:  {standard: permanent_load, characteristic: 30, unit: kN}
  snow:  {standard: snow, characteristic: 35, max_of: 1, unit: kN}
  shape: {standard: snow_model}
constants: {year: 30, ballast: 0}
define:
  t: max(t0 - rate*year, 2)
  P: dead + shape*snow + ballast
model:
  adapter: calculix
  deck: girder.inp
  outputs:
    stress: {quantity: stress, node: 121, component: xx, from: frd}   # the underside at midspan
limit_state: fy - stress
given:
  - {measured: t, value: 17.6, std: 0.3, at: {year: 30}}
  - {survived: limit_state, at: {year: 30, snow: 0, ballast: 75}}
target_beta: 3.7
