# The link fails when the von Mises stress at its waist is 10% above yield (about 2% plastic
# strain). The stress, unlike the plastic strain, has a slope while the link is still elastic.
name: plastic-link
variables:
  fy: {distribution: lognormal, mean: 355, cov: 0.07}
  F: {distribution: gumbel, mean: 30000, cov: 0.12}
model:
  adapter: calculix
  deck: link.inp
  on_failure: fail   # a run that does not converge has collapsed; try bound and stop
  outputs:
    peak: {quantity: stress, set: EALL, component: mises, reduce: max}
    plastic: {quantity: plastic_strain, set: EALL, reduce: max}
limit_state: 1.1*fy - peak
analyses:
  - {method: form}
