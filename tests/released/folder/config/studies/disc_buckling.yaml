title: Buckling of discs with an elastically restrained edge
topic: Discs
description: Nádai's §§62 and 63. Holding the centre bars the lowest mode, and one diameter then governs.
model: disc_buckling
fixed: {edge: E}
sweep:
  restraint: {from: 0.01, to: 1000, points: 41, spacing: log}
  nodal_diameters: [0, 1, 2]
  held_centre: [false, true]
charts:
  k: {x: restraint, y: k, lines: nodal_diameters, panels: held_centre, log: x}
