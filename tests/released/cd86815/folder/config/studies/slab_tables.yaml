title: Design tables for slabs supported on four edges
topic: Slabs
description: >
  The tables cover the nine cases of hinged and clamped edges, with the corners held down and the
  full twisting stiffness. As in Czerny's tables, a moment is qb² over the printed divisor. Each
  value in the study's nu axis gets its own tables.
model: slab
sweep:
  aspect: {from: 1, to: 2, step: 0.05}
  edges: [SSSS, SCSS, CSSS, SCSC, CSCS, CCSS, CCSC, CCCS, CCCC]
  load: [uniform, hydrostatic]
  nu: [0, 0.2]
charts:
  uniform: &table
    title: Slabs on four edges, under a uniform load
    note: The corners are held down, and the slab has its full twisting stiffness.
    each: nu
    x: aspect
    rows: [mx_max, my_max, mx_min, my_min, mxy_max, v_max, w_max]
    divisors: [mx_max, my_max, mx_min, my_min, mxy_max, v_max]
    at: &uniform
      aspect: [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2]
      load: uniform
  hydrostatic:
    <<: *table
    title: Slabs on four edges, under a hydrostatic load
    at: {<<: *uniform, load: hydrostatic}
