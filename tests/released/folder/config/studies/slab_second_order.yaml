title: Slabs with in-plane stress, on a foundation
topic: Slabs
description: >
  Nádai's §§46 and 57. Compression magnifies the deflection without bound toward the buckling load,
  and tension or a foundation lessens it. Points past buckling are flagged.
model: slab
fixed: {aspect: 1}
sweep:
  sigma_x: {from: -8, to: 8, step: 0.1}
  foundation: [0, 100, 300, 1000]
charts:
  deflection: {x: sigma_x, y: w_centre, log: y, y_range: [0.0005, 0.05]}
