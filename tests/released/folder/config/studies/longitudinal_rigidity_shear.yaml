title: Minimum rigidity γ* of longitudinal stiffeners in shear
topic: Longitudinal stiffeners
description: >
  In shear the last few per cent of a subpanel's load cost most of the rigidity, and the peaks for
  one stiffener are real: there even a rigid one barely beats the lone subpanel.
model: longitudinal_rigidity
fixed: {tau: 1, tol: 1e-3}
sweep:
  longitudinal_at: [1/2, [1/3, 2/3]]
  fraction: [1, 0.95]
  aspect: {from: 0.5, to: 3, step: 0.02}
charts:
  gamma_min: {x: aspect, y: gamma_min, lines: fraction, panels: longitudinal_at, log: y}
