title: Chase's tests against the three rules
topic: Inelastic buckling
description: >
  Chase tested plates of silicon-manganese steel with a yield stress of 310 MPa. They buckled within
  4% of that stress whatever their thickness. A column curve with a plateau describes this, and
  Tetmajer's line does not.
model: inelastic
fixed: {E: 205939.65, yield_stress: 310.38}
sweep:
  slenderness: {from: 10, to: 80, step: 0.5}
  rule: [equivalent_slenderness, bleich, line]
  column_curve: [tetmajer, plateau]
charts:
  sigma_cr:
    note: >
      With Tetmajer's curve every rule lies below the tests. With a plateau at the yield stress, all
      three coincide.
    y_range: [150, 340]
    x: slenderness
    y: sigma_cr
    lines: rule
    panels: column_curve
    published: chase_tests
