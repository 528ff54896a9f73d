title: Uniformly loaded rings
topic: Discs
description: Nádai's §16. The hole's edge is free. Even a small hole doubles the central moment.
model: disc_bending
sweep:
  inner_radius: {from: 0.02, to: 0.9, step: 0.02}
  edge: [S, C]
charts:
  deflection: {x: inner_radius, y: w_max}
  moments: {x: inner_radius, y: m_max, also: m_min}
