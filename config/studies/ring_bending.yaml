title: Uniformly loaded rings
topic: Discs
description: >
  The outer edge is hinged or clamped, and the hole's edge is free. Beside even a small hole, the
  moment is twice that at the centre of a full disc. Nádai (1925) solves rings in §16.
model: disc_bending
sweep:
  inner_radius: {from: 0.02, to: 0.9, refine: 0.01}
  edge: [S, C]
charts:
  deflection:
    title: Deflection of a uniformly loaded ring
    x: inner_radius
    y: w_max
  moments:
    title: Moments in a uniformly loaded ring
    x: inner_radius
    y: m_max
    also: m_min
