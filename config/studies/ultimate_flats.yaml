title: Ultimate strength of a stiffened panel with flats
topic: Ultimate strength
description: >
  Each point is a nonlinear analysis of a stiffened steel panel in compression, with four flats on one hinged span, and is the worse of
  both signs of their bow. Each stiffener is ten times as high as it is thick. The span is twice their spacing, so the plating's bows are
  square. On other spans the bows are longer or shorter, and the plating can be a tenth stronger or weaker.
model: ultimate
fixed: {a: 1200, b: 3000, n_longitudinal: 4, fy: 315, sigma_x: 100, with_margin: true, tol: 0.03}
sweep:
  beta_s: [1.5, 2, 2.5, 3]
  delta_s: [0.11, 0.13, 0.15, 0.17, 0.2, 0.25]
tie:
  t: 600 * sqrt(fy / 210000) / beta_s
  h: sqrt(6000 * delta_s * t)
  longitudinal_section: "flat {h}x{h / 10}"
charts:
  column:
    title: Ultimate strength of a stiffened panel with flats, by the column's slenderness
    note: The strength is the mean stress at collapse over fy. The plating's slenderness is βs = s/t·√(fy/E), where s is the stiffeners' spacing. The span is 2s, and the stiffeners' size sets their slenderness.
    x: lambda_c
    x_range: [0.3, 1.1]
    y: strength
    along: delta_s
    lines: beta_s
    y_range: [0.4, 0.85]
  plating:
    title: Ultimate strength of a stiffened panel with flats, by the plating's slenderness
    note: The strength is the mean stress at collapse over fy. δs is a stiffener's area over s·t, where s is the stiffeners' spacing. The span is 2s.
    x: beta
    y: strength
    along: beta_s
    lines: delta_s
    at: {delta_s: [0.11, 0.13, 0.15, 0.2, 0.25]}
    y_range: [0.4, 0.85]
  margin:
    title: Ultimate strength with flats, over that by the reduced stress method
    note: Above 1, the method of EN 1993-1-5 is on the safe side even without a partial factor. The plating's slenderness is βs = s/t·√(fy/E), where s is the stiffeners' spacing. The span is 2s.
    x: lambda_c
    x_range: [0.3, 1.1]
    y: margin
    along: delta_s
    lines: beta_s
