title: Interaction of bending and shear
topic: Combined stresses
description: >
  A simply supported panel carries a given shear stress, and the chart gives the edge stress at
  which bending then buckles it. Way (1936) drew the same curves as his Fig. 4.
model: bending_shear
sweep:
  aspect: [1, 0.8, 2/3, 0.5]
  shear_ratio: {from: 0, to: 27, refine: 0.01}
comparisons:
  way:
    label: Way's series
    fixed: {method: way}
charts:
  interaction:
    note: >
      Way's series lies above the converged curves, on the unsafe side, and most so near pure shear.
    x: shear_ratio
    y: k
    lines: aspect
    ends_at: k_tau
    x_range: [0, 28]
    compare: way
    published: way_table_5
