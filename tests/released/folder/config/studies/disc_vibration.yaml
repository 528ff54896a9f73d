title: Natural frequencies of discs and rings
topic: Vibration
description: Nádai's §65. The lowest mode for each number of nodal diameters; the hole's edge is free.
model: disc_vibration
sweep:
  inner_radius: {from: 0, to: 0.7, step: 0.02}
  nodal_diameters: [0, 1, 2, 3]
  edge: [S, C]
charts:
  frequencies: {x: inner_radius, y: omega, lines: nodal_diameters, panels: edge}
