title: Design tables for slabs supported on four edges
topic: Slabs
description: >
  The nine cases of hinged and clamped edges, with the corners held down and the full twisting
  stiffness. As in Czerny's tables, a moment is qb² over the printed divisor. For another Poisson's
  ratio, put it in the study's nu axis.
model: slab
sweep:
  aspect: {from: 1, to: 2, step: 0.05}
  edges: [SSSS, SCSS, CSSS, SCSC, CSCS, CCSS, CCSC, CCCS, CCCC]
  load: [uniform, hydrostatic]
  nu: [0, 0.2]
charts:
  uniform_nu_0: &table
    title: Slabs on four edges, under a uniform load; ν = 0
    x: aspect
    rows: [mx_max, my_max, mx_min, my_min, mxy_max, v_max, w_max]
    divisors: [mx_max, my_max, mx_min, my_min, mxy_max, v_max]
    at: &uniform
      aspect: [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2]
      load: uniform
      nu: 0
  uniform_nu_0.2:
    <<: *table
    title: Slabs on four edges, under a uniform load; ν = 0.2
    at: {<<: *uniform, nu: 0.2}
  hydrostatic_nu_0:
    <<: *table
    title: Slabs on four edges, under a hydrostatic load; ν = 0
    at: {<<: *uniform, load: hydrostatic}
  hydrostatic_nu_0.2:
    <<: *table
    title: Slabs on four edges, under a hydrostatic load; ν = 0.2
    at: {<<: *uniform, load: hydrostatic, nu: 0.2}
