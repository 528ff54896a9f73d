title: A simply supported right isosceles triangle under a uniform load
topic: Other shapes
description: Nádai's §44. His one term overstates the greatest moment.
model: triangle
sweep:
  nu: {from: 0, to: 0.5, step: 0.05}
  method: [converged, nadai]
charts:
  moment: {x: nu, y: m_max, published: nadai_triangle}
