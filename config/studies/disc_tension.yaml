title: A uniformly loaded disc with in-plane force, or on a foundation
topic: Discs
description: >
  Radial tension or an elastic foundation lessens a disc's deflection, and compression magnifies it
  until the disc buckles. Nádai (1925) treats these in §§46 and 64.
model: disc_bending
sweep:
  tension: {from: -15, to: 30, refine: 0.01}
  foundation: [0, 100]
  edge: [S, C]
charts:
  deflection:
    x: tension
    y: w_centre
    lines: edge
    styles: foundation
    log: y
    y_range: [0.002, 0.2]
    published: nadai_disc_tension
