title: Longitudinal stiffeners in shear
topic: Longitudinal stiffeners
description: >
  The charts are laid out like the tables of Klöppel and Scheer. Shear does not load the stiffeners,
  so their area has no effect.
model: panel
fixed: {tau: 1}
sweep:
  longitudinal_at: [1/2, [1/3, 2/3]]
  gamma_l: [0, 2, 5, 10, 20, 50, 200]
  aspect: {from: 0.5, to: 4, step: 0.025}
charts:
  k_tau:
    x: aspect
    y: k
    symbol: k_τ
    lines: gamma_l
    styles: mode
    panels: longitudinal_at
    log: y
