title: Buckling of rings compressed at the outer edge
topic: Discs
description: >
  The hole's edge is free and unloaded. A clamped ring with a large hole buckles in waves around its
  circumference, well below the axisymmetric load.
model: disc_buckling
sweep:
  inner_radius: {from: 0.01, to: 0.8, step: 0.01}
  edge: [S, C]
charts:
  k:
    note: >
      The solid curves govern. The dotted one is the axisymmetric mode alone, where another mode
      lies below it.
    x: inner_radius
    y: k_lowest
    also: k
    lines: edge
    log: y
