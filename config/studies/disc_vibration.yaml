title: Natural frequencies of discs and rings
topic: Vibration
description: >
  The chart gives the lowest frequency for each number of nodal diameters, from the full disc to a
  narrow ring. Nádai (1925) treats the full disc in §65.
model: disc_vibration
sweep:
  inner_radius: {from: 0, to: 0.7, step: 0.02}
  nodal_diameters: [0, 1, 2, 3]
  edge: [S, C]
charts:
  frequencies: {x: inner_radius, y: omega, lines: nodal_diameters, panels: edge}
