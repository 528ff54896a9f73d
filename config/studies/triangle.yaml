title: A simply supported right isosceles triangle under a uniform load
topic: Other shapes
description: Nádai (1925, §44) keeps one term of the series, which overstates the greatest moment.
model: triangle
sweep:
  nu: {from: 0, to: 0.5, step: 0.05}
  method: [converged, nadai]
charts:
  moment: {x: nu, y: m_max, published: nadai_triangle}
