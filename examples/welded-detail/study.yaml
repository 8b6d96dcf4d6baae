name: welded-detail
variables:
  N:    {distribution: lognormal, mean: 70, cov: 0.15}   # pull at work, kN
  H:    {distribution: normal, mean: 0.2, std: 0.8}      # sideways, so either edge may govern
  V:    {distribution: lognormal, mean: 0.9, cov: 0.15}  # downwards
  knee: {distribution: lognormal, mean: 63, cov: 0.12}   # the range that lasts 5e6 cycles, MPa
  Dcr:  {distribution: lognormal, mean: 1, cov: 0.3}     # Miner's sum at failure
tables: {spectrum: blocks.csv}                           # shares of the full range, and their cycles
model:
  adapter: calculix
  deck: bar.inp
  outputs:
    swing:
      quantity: stress
      line: [[200, -40, 10], [200, 40, 10]]              # the toe of the weld, on the top face
      component: xx                                      # across the weld
      range: [1, 2]
      reduce: max_abs
define:                                                  # slope 3 above the knee, and 5 below
  ratio: swing/knee
  damage: sum_over(spectrum, spectrum.cycles/5e6 * min((spectrum.share*ratio)^3, (spectrum.share*ratio)^5))
limit_state: Dcr - damage
