variables:
  x: {distribution: normal, mean: 1, std: 0.1}
  z: {distribution: normal, mean: 1, std: 0.1}
model:
  adapter: calculix
  deck: deck.inp
  placeholders: dollar
  timeout: 10m
  on_failure: bound
  outputs:
    y1: {quantity: displacement, component: x, reduce: max}
    y2: {quantity: velocity, component: x, reduce: max}
    y3: {quantity: force, component: x, reduce: max}
    y4: {quantity: total_force, component: x, reduce: max}
    y5: {quantity: stress, component: xx, reduce: max}
    y6: {quantity: viscous_stress, component: xx, reduce: max}
    y7: {quantity: strain, component: xx, reduce: max}
    y8: {quantity: mechanical_strain, component: xx, reduce: max}
    y9: {quantity: plastic_strain, reduce: max}
    y10: {quantity: temperature, reduce: max}
    y11: {quantity: frequency, reduce: max}
    y12: {quantity: buckling_factor, reduce: max}
    y13: {quantity: participation_factor, component: rx, reduce: max}
    y14: {quantity: effective_mass, component: ry, reduce: max}
    y15: {quantity: total_effective_mass, component: rz, reduce: max}
    y16: {quantity: contact_stress, component: normal, reduce: max}
    y17: {quantity: contact_displacement, component: tangential_1, reduce: max}
    y18: {quantity: contact_energy, reduce: max}
    y19: {quantity: total_contact_energy, reduce: max}
    y20: {quantity: energy_density, reduce: max}
    y21: {quantity: internal_energy, reduce: max}
    y22: {quantity: total_internal_energy, reduce: max}
    y23: {quantity: kinetic_energy, reduce: max}
    y24: {quantity: total_kinetic_energy, reduce: max}
    y25: {quantity: volume, reduce: max}
    y26: {quantity: total_volume, reduce: max}
    y27: {quantity: total_mass, reduce: max}
    y28: {quantity: heat_flux, component: x, reduce: max}
    y29: {quantity: heat_generation, reduce: max}
    y30: {quantity: total_heat_generation, reduce: max}
    y31: {quantity: total_surface_flux, reduce: max}
    y32: {quantity: static_pressure, reduce: max}
    y33: {quantity: static_temperature, reduce: max}
    y34: {quantity: network_pressure, reduce: max}
    y35: {quantity: mass_flow, reduce: max}
    y36: {quantity: displacement, node: 1, component: y}
    y37: {quantity: displacement, node: 1, component: z}
    y38: {quantity: displacement, node: 1, component: magnitude}
    y39: {quantity: displacement, node: 1, component: 1}
    y40: {quantity: displacement, node: 1, component: 2}
    y41: {quantity: displacement, node: 1, component: 3}
    y42: {quantity: displacement, node: 1, component: ux}
    y43: {quantity: displacement, node: 1, component: uy}
    y44: {quantity: displacement, node: 1, component: uz}
    y45: {quantity: displacement, node: 1, component: fx}
    y46: {quantity: displacement, node: 1, component: fy}
    y47: {quantity: displacement, node: 1, component: fz}
    y48: {quantity: stress, reduce: min, component: yy}
    y49: {quantity: stress, reduce: min, component: zz}
    y50: {quantity: stress, reduce: min, component: xy}
    y51: {quantity: stress, reduce: min, component: xz}
    y52: {quantity: stress, reduce: min, component: yz}
    y53: {quantity: stress, reduce: min, component: mises}
    y54: {quantity: stress, reduce: min, component: tresca}
    y55: {quantity: stress, reduce: min, component: max_principal}
    y56: {quantity: stress, reduce: min, component: mid_principal}
    y57: {quantity: stress, reduce: min, component: min_principal}
    y58: {quantity: stress, reduce: min, component: 11}
    y59: {quantity: stress, reduce: min, component: 22}
    y60: {quantity: stress, reduce: min, component: 33}
    y61: {quantity: stress, reduce: min, component: 12}
    y62: {quantity: stress, reduce: min, component: 13}
    y63: {quantity: stress, reduce: min, component: 23}
    y64: {quantity: stress, reduce: min, component: yx}
    y65: {quantity: stress, reduce: min, component: zx}
    y66: {quantity: stress, reduce: min, component: zy}
    y67: {quantity: stress, reduce: min, component: sxx}
    y68: {quantity: stress, reduce: min, component: syy}
    y69: {quantity: stress, reduce: min, component: szz}
    y70: {quantity: stress, reduce: min, component: sxy}
    y71: {quantity: stress, reduce: min, component: sxz}
    y72: {quantity: stress, reduce: min, component: syz}
    y73: {quantity: stress, reduce: min, component: exx}
    y74: {quantity: stress, reduce: min, component: eyy}
    y75: {quantity: stress, reduce: min, component: ezz}
    y76: {quantity: stress, reduce: min, component: exy}
    y77: {quantity: stress, reduce: min, component: exz}
    y78: {quantity: stress, reduce: min, component: eyz}
    y79: {quantity: stress, reduce: min, component: von_mises}
    y80: {quantity: stress, reduce: min, component: principal_max}
    y81: {quantity: stress, reduce: min, component: principal_mid}
    y82: {quantity: stress, reduce: min, component: principal_min}
    y83: {quantity: stress, reduce: min, component: principal_1}
    y84: {quantity: stress, reduce: min, component: principal_2}
    y85: {quantity: stress, reduce: min, component: principal_3}
    y86: {quantity: stress, reduce: min, component: p1}
    y87: {quantity: stress, reduce: min, component: p2}
    y88: {quantity: stress, reduce: min, component: p3}
    y89: {quantity: stress, reduce: min, component: s1}
    y90: {quantity: stress, reduce: min, component: s2}
    y91: {quantity: stress, reduce: min, component: s3}
    y92: {quantity: contact_stress, reduce: max_abs, component: tangential_2}
    y93: {quantity: contact_stress, reduce: max_abs, component: pressure}
    y94: {quantity: stress, set: CUBE, element: 1, point: 1, component: xx, time: last, from: dat}
    y95: {quantity: displacement, component: x, time: all, reduce: sum, from: frd}
    y96: {quantity: displacement, node: 1, component: x, time: 1.0, occurrence: 1}
    y97: {quantity: frequency, mode: 1}
limit_state: 1 - y1
run: {executor: local}
