name: plate-with-hole
variables:
  r:  {distribution: normal, mean: 30, std: 2.5, truncate: [20, 40]}   # the hole's radius, mm
  e:  {distribution: normal, mean: 30, std: 7, truncate: [0, 55]}      # its distance from the axis
  P:  {distribution: lognormal, mean: 130, cov: 0.08}                  # kN; the deck has 100
  fy: {distribution: lognormal, mean: 355, cov: 0.05}
model:
  adapter: calculix
  deck: plate.inp
  prepare:
    - {command: [gmsh, '-2', plate.geo, -o, mesh.inp], writes: [mesh.inp]}
  outputs:
    peak: {quantity: stress, set: PLATE, component: mises, reduce: max, from: frd}
limit_state: fy - peak*P/100
