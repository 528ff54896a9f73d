title: The best position of one longitudinal stiffener
topic: Longitudinal stiffeners
description: y is measured from the compressed edge. A stiff stiffener in pure bending belongs at b/5.
model: stiffener_position
fixed: {aspect: 1.5, sigma_x: 1, delta: 0.05}
sweep:
  gamma: [2, 10, inf]
  psi: {from: -1.5, to: 1, step: 0.05}
charts:
  position: {x: psi, y: position, lines: gamma}
  k: {title: Buckling factor with the stiffener at its best position, x: psi, y: k, symbol: k_σ, lines: gamma, log: y}
