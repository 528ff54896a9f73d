title: Discs under a central patch or a ring load
topic: Discs
description: Nádai's §§17 to 19. Here q stands for P/r².
model: disc_bending
sweep:
  load_radius: {from: 0.02, to: 1, step: 0.02}
  edge: [S, C]
  load: [patch, ring]
charts:
  deflection: {x: load_radius, y: w_centre, lines: edge, styles: load}
  moment: {x: load_radius, y: mr_centre, lines: edge, styles: load}
