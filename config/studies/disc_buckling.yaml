title: Buckling of discs with an elastically restrained edge
topic: Discs
description: >
  A disc is compressed radially, and a rotational spring holds its edge. A support at the centre
  raises the axisymmetric mode so far that the mode with one nodal diameter governs. Nádai (1925)
  treats discs in §§62 and 63.
model: disc_buckling
fixed: {edge: E}
sweep:
  restraint: {from: 0.01, to: 1000, points: 41, spacing: log}
  nodal_diameters: [0, 1, 2]
  held_centre: [false, true]
charts:
  k:
    note: The lowest curve governs. A weak spring acts as a hinge, and a stiff one clamps the edge.
    x: restraint
    y: k
    lines: nodal_diameters
    panels: held_centre
    log: x
