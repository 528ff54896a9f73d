title: The best position of one longitudinal stiffener
topic: Longitudinal stiffeners
description: >
  The stiffener stands where it gives the greatest buckling load, at a distance y from the more
  compressed edge. In pure bending, ψ = −1, a rigid stiffener belongs at about b/5, and a flexible
  one farther in.
model: stiffener_position
fixed: {aspect: 1.5, sigma_x: 1, delta: 0.05}
sweep:
  gamma: [2, 10, inf]
  psi: [{from: -1.5, to: 1, step: 0.05}, -1.175, -1.125]
charts:
  position: {x: psi, y: position, lines: gamma}
  k: {title: Buckling coefficient with the stiffener at its best position, x: psi, y: k, symbol: k_σ, lines: gamma, log: y}
