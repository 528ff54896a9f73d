title: Stresses below a force on an edge
topic: Plane stress
description: Nádai's §§53 and 54. The strip is b deep, and pinched between two equal forces.
model: plane_stress
sweep:
  x: {from: -1, to: 1, step: 0.02}
  y: [0.1, 0.2, 0.3, 0.5]
  body: [half_plane, strip]
  load_width: [0, 0.5]
charts:
  spread: {x: x, y: sigma_y, lines: y, panels: [load_width, body]}
