title: Internal element under a stress gradient
topic: Unstiffened panels
description: All edges are simply supported. The code's values are those of a long plate.
model: panel
fixed: {sigma_x: 1}
sweep:
  psi: [1, 0.5, 0, -0.5, -1, -1.5, -2]
  aspect: {from: 0.2, to: 3, refine: 0.001}
charts:
  k: {x: aspect, y: k, symbol: k_σ, lines: psi, log: y, y_range: [3, 100], codes: en1993}
