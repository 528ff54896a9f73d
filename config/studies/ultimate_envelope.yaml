title: Ultimate strength of a ship panel under σx, σy and pressure
topic: Ultimate strength
description: >
  Each point is a nonlinear analysis of a stiffened steel panel whose two tees run on over their frames. The pressure acts on the
  plating's side, and is held while σx and σy grow together. The sides are hinged, so under pressure an outer bay is the weakest.
model: ultimate
fixed:
  a: 2400
  b: 2400
  t: 14
  fy: 315
  n_longitudinal: 2
  longitudinal_section: tee 200x10x90x14
  spans: continuous
  sigma_x: 100
  with_margin: true
  tol: 0.05
sweep:
  # Only the ratio of σy to σx matters, since both grow until the panel collapses.
  sigma_y: [0, 20, 36, 60, 130, 10000]
  q: [0, 120, 200]
charts:
  envelope:
    note: The panel collapses when its pair of stresses reaches the curve for its pressure. No partial factor is applied.
    x: sigma_x_u
    y: sigma_y_u
    along: sigma_y
    lines: q
  margin:
    title: Ultimate strength of a ship panel over that by the reduced stress method
    note: >
      The reduced stress method of EN 1993-1-5 does not cover pressure, so it is applied to σx and σy alone. Where a curve falls below 1, leaving
      the pressure out would be unsafe.
    x: sigma_x_u
    y: margin
    along: sigma_y
    lines: q
