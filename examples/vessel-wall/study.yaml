name: vessel-wall
variables:
  p:  {distribution: gumbel, mean: 24, cov: 0.10}       # inner pressure, MPa
  F:  {distribution: normal, mean: 15, std: 7}          # axial force beside that of the heads, MN
  dT: {distribution: lognormal, mean: 90, cov: 0.2}     # the bore is so much colder than the outside, K
  fy: {distribution: lognormal, mean: 290, cov: 0.06}   # MPa
model:
  adapter: calculix
  deck: wall.inp
  outputs:
    PmPbQ:
      quantity: stress
      line: [[500, 5], [560, 5]]                        # from the bore to the outside
      linearise: membrane_bending
      component: tresca
limit_state: 2*fy - PmPbQ                               # shakedown
