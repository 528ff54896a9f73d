title: Minimum rigidity γ* of longitudinal stiffeners in shear
topic: Longitudinal stiffeners
description: >
  In a panel longer than it is wide, the last 5% of a subpanel's buckling load takes more than half
  of the rigidity. The peaks for one stiffener are real: at those lengths even a rigid stiffener
  barely lifts the panel above the lone subpanel.
model: longitudinal_rigidity
fixed: {tau: 1, tol: 2e-3}
sweep:
  longitudinal_at: [1/2, [1/3, 2/3]]
  fraction: [1, 0.95]
  aspect: {from: 0.5, to: 3, refine: 0.01, spacing: log}
charts:
  gamma_min:
    note: >
      At a spike, even a rigid stiffener barely lifts the panel above its lone subpanel.
    x: aspect
    y: gamma_min
    lines: fraction
    panels: longitudinal_at
    log: y
