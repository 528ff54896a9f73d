title: Inelastic buckling of a long plate in compression
topic: Inelastic buckling
description: >
  Schleicher's Fig. 3, for St 37. He rejects Bleich's rule as too high and recommends the equivalent
  slenderness. On Tetmajer's curve, the straight line and the equivalent slenderness coincide.
model: inelastic
fixed: {E: 210842.975}
sweep:
  slenderness: {from: 1, to: 100, step: 0.5}
  rule: [equivalent_slenderness, bleich, line]
  column_curve: [tetmajer, reichsbahn]
charts:
  sigma_cr:
    note: Bleich's rule is on the unsafe side of the tests; use the equivalent slenderness.
    x: slenderness
    y: sigma_cr
    lines: rule
    also: sigma_elastic
    panels: column_curve
    x_range: [0, 100]
    y_range: [50, 325]
