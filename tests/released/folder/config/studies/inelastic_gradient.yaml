title: Inelastic buckling under a stress gradient
topic: Inelastic buckling
description: >
  Schleicher's eq. III.7 lets the stiffness vary with the stress across the width. Reducing the whole
  plate for its peak stress, as the equivalent slenderness does, is on the safe side of it.
model: inelastic
fixed: {column_curve: johnson, yield_stress: 355}
sweep:
  slenderness: {from: 20, to: 200, step: 2.5}
  psi: [1, 0, -1]
  rule: [equivalent_slenderness, varying_stiffness]
charts:
  sigma_cr: {x: slenderness, y: sigma_cr, lines: psi, styles: rule}
