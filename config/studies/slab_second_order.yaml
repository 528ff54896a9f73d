title: Slabs with in-plane stress, on a foundation
topic: Slabs
description: >
  In-plane compression magnifies a slab's deflection without bound as it nears the buckling load.
  Tension or an elastic foundation lessens the deflection. Nádai (1925) treats these in §§46 and 57.
model: slab
fixed: {aspect: 1}
sweep:
  sigma_x: {from: -8, to: 8, refine: 0.01}
  foundation: [0, 100, 300, 1000]
charts:
  deflection:
    note: Positive σx is compression, as sketched, and negative σx is tension.
    x: sigma_x
    y: w_centre
    log: y
    y_range: [0.0005, 0.05]
