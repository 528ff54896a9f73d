title: An interior panel of a flat slab
topic: Flat slabs
description: >
  The panel is one bay of an endless slab on square columns, under a uniform load on every bay. Each
  column's reaction is spread evenly over its square. Over a point column the moment is infinite.
  Nádai (1925) treats flat slabs in §§37 and 38.
model: flat_slab
fixed: {nu: 0.2, tol: 1e-3}
sweep:
  aspect: {from: 1, to: 2, step: 0.1}
  column: [0, 0.05, 0.1, 0.2, 0.3]
charts:
  column_moment:
    title: Moment over the column of a flat slab
    note: &all_bays Every bay is loaded. A load on alternate bays gives greater field moments and deflections.
    x: aspect
    y: mx_column
    at: {column: [0.05, 0.1, 0.2, 0.3]}
  deflection:
    title: Deflection of a flat slab
    note: *all_bays
    x: aspect
    y: w_centre
    at: {column: [0, 0.1, 0.2, 0.3]}
    log: y
  coefficients:
    title: Design table for an interior panel of a flat slab
    note: *all_bays
    x: aspect
    rows: [mx_column, my_column, mx_strip, my_strip, mx_centre, my_centre, mx_between, my_between, w_centre]
