title: Buckling load against the ply angle
topic: Laminates
description: >
  Eight carbon plies lie at ±θ to the load. A short plate is strongest with its fibres along the
  load, and a square or longer one with them near ±45°. At a cusp the count of half-waves changes.
model: laminate
fixed:
  b: 300
  layup: "[theta/-theta]2s"
  ply_t: 0.25
  E1: 140000
  E2: 9000
  G12: 5000
  nu12: 0.3
  Nx: 1
  tol: 0.001
sweep:
  aspect: [0.5, 0.75, 1, 3]
  theta: {from: 0, to: 90, step: 1}
tie: {a: aspect * b}
derive:
  load: {formula: alpha_cr * Nx, symbol: "N_x,cr", meaning: buckling load, units: N/mm}
charts:
  load: {x: theta, y: load, lines: aspect, x_label: "θ [°]:  the plies' angle to the load"}
