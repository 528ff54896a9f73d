title: Chase's tests against the three rules
topic: Inelastic buckling
description: >
  Silicon-manganese steel with a yield stress of 310 MPa. The plates buckled at the yield stress
  whatever their thickness, which a plateau describes and Tetmajer's line does not.
model: inelastic
fixed: {E: 205939.65, yield_stress: 310.38}
sweep:
  slenderness: {from: 10, to: 80, step: 0.5}
  rule: [equivalent_slenderness, bleich, line]
  column_curve: [tetmajer, plateau]
charts:
  sigma_cr:
    note: On Tetmajer's curve two of the rules coincide, and on a plateau all three.
    y_range: [150, 340]
    x: slenderness
    y: sigma_cr
    lines: rule
    panels: column_curve
    published: chase_tests
