name: study
variables:
  E: {distribution: normal, mean: 210000.12345678901, std: 10000}
  P: {distribution: normal, mean: -1.2345678901234567e-5, std: 1.0e-6}
constants: {n: 3}
define: {third: 1/n}
model:
  adapter: calculix
  deck: model/cube.inp
  command: [./stand-in.sh]
  outputs:
    y1: {quantity: displacement, node: 7, component: x}
    y2: {quantity: displacement, node: 7, component: y}
    y3: {quantity: displacement, node: 7, component: z}
    y4: {quantity: displacement, node: 7, component: magnitude}
    y5: {quantity: stress, element: 1, point: 2, component: xx}
    y6: {quantity: stress, element: 1, point: 2, component: yy}
    y7: {quantity: stress, element: 1, point: 2, component: zz}
    y8: {quantity: stress, element: 1, point: 2, component: xy}
    y9: {quantity: stress, element: 1, point: 2, component: xz}
    y10: {quantity: stress, element: 1, point: 2, component: yz}
    y11: {quantity: stress, element: 1, point: 2, component: mises}
    y12: {quantity: stress, element: 1, point: 2, component: tresca}
    y13: {quantity: stress, element: 1, point: 2, component: max_principal}
    y14: {quantity: stress, element: 1, point: 2, component: mid_principal}
    y15: {quantity: stress, element: 1, point: 2, component: min_principal}
    y16: {quantity: strain, set: cube, component: xx, reduce: max}
    y17: {quantity: strain, set: cube, component: xx, reduce: min}
    y18: {quantity: strain, set: cube, component: xx, reduce: max_abs}
    y19: {quantity: strain, set: cube, component: xx, reduce: sum}
    y20: {quantity: mechanical_strain, component: mises, reduce: max}
    y21: {quantity: force, set: BASE, node: 1, component: z, time: 1.0}
    y22: {quantity: total_force, set: BASE, component: x, time: all, reduce: max}
    y23: {quantity: displacement, node: 7, component: ux, time: 1, occurrence: 1}
    y24: {quantity: displacement, node: 7, component: x, mode: 2}
    y25: {quantity: displacement, node: 7, component: x, from: frd}
    y26: {quantity: stress, set: CUBE, component: mises, reduce: max, from: frd}
    y27: {quantity: frequency, mode: 1}
    y28: {quantity: participation_factor, mode: 1, component: rx}
    y29: {quantity: effective_mass, mode: 2, component: ry}
    y30: {quantity: total_effective_mass, component: rz}
    y31: {quantity: energy_density, reduce: max}
    y32: {quantity: internal_energy, reduce: max}
    y33: {quantity: total_internal_energy, reduce: max}
    y34: {quantity: volume, reduce: max}
    y35: {quantity: total_volume, reduce: max}
    y36: {pattern: 'Version (\d+\.\d+)', row: first}
limit_state: 1 - y1
run: {store: store, keep_results: 0}
