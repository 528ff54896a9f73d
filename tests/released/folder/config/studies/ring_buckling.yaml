title: Buckling of rings compressed at the outer edge
topic: Discs
description: >
  The hole's edge is free and unloaded. A clamped ring with a large hole buckles in waves around
  its circumference, well below the axisymmetric load.
model: disc_buckling
sweep:
  inner_radius: {from: 0.01, to: 0.8, step: 0.01}
  edge: [S, C]
charts:
  k:
    note: The dotted curve is the axisymmetric mode alone.
    x: inner_radius
    y: k_lowest
    also: k
    lines: edge
    log: y
