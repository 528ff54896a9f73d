title: Inelastic buckling under a stress gradient
topic: Inelastic buckling
description: >
  Eq. III.7 of Schleicher (1932) lets the stiffness vary with the stress across the width. The
  equivalent slenderness reduces the whole plate for its peak stress, and so never gives more. In
  uniform compression the two rules coincide.
model: inelastic
fixed: {column_curve: johnson, yield_stress: 355}
sweep:
  slenderness: {from: 20, to: 200, step: 2.5}
  psi: [1, 0, -1]
  rule: [equivalent_slenderness, varying_stiffness]
charts:
  sigma_cr: {x: slenderness, y: sigma_cr, lines: psi, styles: rule}
