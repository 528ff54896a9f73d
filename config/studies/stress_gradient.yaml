title: Internal element under a stress gradient
topic: Unstiffened panels
description: >
  The stress falls linearly across the panel, from σx at y = 0 to ψσx at y = b. So ψ = 1 is uniform
  compression, and ψ = −1 is pure bending. The code's values are those of a long plate with hinged
  edges.
model: panel
fixed: {sigma_x: 1}
sweep:
  psi: [1, 0.5, 0, -0.5, -1, -1.5, -2]
  aspect: {from: 0.2, to: 3, refine: 0.001}
charts:
  k: {x: aspect, y: k, symbol: k_σ, lines: psi, log: y, y_range: [3, 100], codes: en1993}
