title: Design tables for slabs with a free edge
topic: Slabs
description: >
  The edge y = b is free, as in a balcony or a tank wall. As in Czerny's tables, a moment is qb²
  over the printed divisor.
model: slab
fixed: {tol: 1e-3}
sweep:
  aspect: [0.5, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4]
  edges: [SSSF, SCSF, CSSF, CSCF, CCSF, CCCF]
  load: [uniform, hydrostatic]
  nu: [0, 0.2]
charts:
  uniform: &table
    title: Slabs with a free edge, under a uniform load
    note: >
      With ν above 0, a corner between a clamped edge and the free one is a singular point. The greatest
      moments are those at 2% of the shorter side or more from it.
    each: nu
    x: aspect
    rows: [mx_max, my_max, mx_edge, mx_min, my_min, mxy_max, w_max]
    divisors: [mx_max, my_max, mx_edge, mx_min, my_min, mxy_max]
    at: {load: uniform}
  hydrostatic:
    <<: *table
    title: Slabs with a free edge, under a hydrostatic load
    at: {load: hydrostatic}
