title: Discs under a central patch or a ring load
topic: Discs
description: >
  A force P is spread over a central circle of radius c, or along a ring of that radius. Nádai
  (1925) solves both in §§17 to 19.
model: disc_bending
sweep:
  load_radius: [{from: 0.02, to: 0.1, step: 0.005}, {from: 0.1, to: 1, step: 0.02}]
  edge: [S, C]
  load: [patch, ring]
charts:
  deflection:
    title: Deflection of a disc under a central patch or a ring load
    x: load_radius
    y: w_centre
    lines: edge
    styles: load
  moment:
    title: Central moment of a disc under a central patch or a ring load
    x: load_radius
    y: mr_centre
    lines: edge
    styles: load
