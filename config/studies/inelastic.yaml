title: Inelastic buckling of a long plate in compression
topic: Inelastic buckling
description: >
  Three rules reduce a plate's elastic buckling stress by a column curve for the steel St 37, as in
  Fig. 3 of Schleicher (1932). He rejects Bleich's rule as too high, and recommends the equivalent
  slenderness. On Tetmajer's curve, that rule and the straight line coincide.
model: inelastic
fixed: {E: 210842.975}
sweep:
  slenderness: {from: 1, to: 100, step: 0.5}
  rule: [equivalent_slenderness, bleich, line]
  column_curve: [tetmajer, reichsbahn]
charts:
  sigma_cr:
    note: >
      Bleich's rule gives the highest stress of the three. Schleicher recommends the equivalent
      slenderness.
    x: slenderness
    y: sigma_cr
    lines: rule
    also: sigma_elastic
    panels: column_curve
    x_range: [0, 100]
    y_range: [50, 325]
