title: Stresses below a force on an edge
topic: Plane stress
description: >
  A force P acts on the edge of a half-plane, or two equal forces pinch a strip of depth b. The
  curves show how the stress spreads with depth. Nádai (1925) solves both in §§53 and 54.
model: plane_stress
sweep:
  x: {from: -1, to: 1, refine: 0.02}
  y: [0.1, 0.2, 0.3, 0.5]
  body: [half_plane, strip]
  load_width: [0, 0.5]
charts:
  spread: {x: x, y: sigma_y, lines: y, panels: [load_width, body], share_y: false}
