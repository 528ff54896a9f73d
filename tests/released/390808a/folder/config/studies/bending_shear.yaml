title: Interaction of bending and shear
topic: Combined stresses
description: >
  The edge stress at which a simply supported panel in pure bending buckles, while it carries a
  given shear stress. This is Way's Fig. 4.
model: bending_shear
sweep:
  aspect: [1, 0.8, 2/3, 0.5]
  shear_ratio: {from: 0, to: 27, step: 0.1}
comparisons:
  way:
    label: Way's series
    fixed: {method: way}
charts:
  interaction:
    note: Way's values are too high, on the unsafe side, and most so near pure shear.
    x: shear_ratio
    y: k
    lines: aspect
    ends_at: k_tau
    x_range: [0, 28]
    compare: way
    published: way_table_5
