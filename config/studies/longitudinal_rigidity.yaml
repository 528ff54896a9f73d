title: Minimum rigidity γ* of longitudinal stiffeners
topic: Longitudinal stiffeners
description: >
  The minimum rigidity γ* is that at which the stiffened panel reaches the buckling load of its
  weakest subpanel, taken alone and simply supported.
model: longitudinal_rigidity
fixed: {sigma_x: 1}
sweep:
  longitudinal_at: [0.2, 1/2, [1/3, 2/3]]
  psi: [1, -1]
  delta_l: [0, 0.05, 0.1, 0.2]
  aspect: {from: 0.5, to: 4, refine: 0.01}
charts:
  compression:
    title: Minimum rigidity γ* of longitudinal stiffeners in uniform compression
    x: aspect
    y: gamma_min
    lines: delta_l
    panels: longitudinal_at
    at: {psi: 1, longitudinal_at: [1/2, [1/3, 2/3]]}
    log: y
  bending:
    title: Minimum rigidity γ* of a longitudinal stiffener in pure bending
    x: aspect
    y: gamma_min
    lines: delta_l
    at: {psi: -1, longitudinal_at: 0.2}
