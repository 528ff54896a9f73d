title: Ultimate strength of a stiffened panel with tees
topic: Ultimate strength
description: >
  Each point is a nonlinear analysis of a stiffened steel panel in compression, with four tees on one hinged span, and is the worse of
  both signs of their bow. Each stiffener has a fifth of its plating's area, and is twenty times as high as its web is thick.
model: ultimate
fixed: {b: 3000, n_longitudinal: 4, fy: 315, sigma_x: 100, with_margin: true, tol: 0.03}
sweep:
  beta_s: [1.25, 1.75, 2.25, 3]
  lambda_s: [0.3, 0.5, 0.7, 0.9]
tie:
  t: 600 * sqrt(fy / 210000) / beta_s
  h: sqrt(1560 * t)
  # The last factor is the radius of gyration of a stiffener with its plating.
  a: lambda_s * pi * sqrt(210000 / fy) * 0.277 * (h + 0.7 * t)
  longitudinal_section: "tee {h}x{h / 20}x{h / 2.5}x{h / 13}"
charts:
  column:
    title: Ultimate strength of a stiffened panel with tees, by the column's slenderness
    note: The strength is the mean stress at collapse over fy. The plating's slenderness is β_s = s/t·√(fy/E), where s is the stiffeners' spacing. The kinks arise because a span holds a whole number of buckles, and short ones are weaker.
    x: lambda_c
    y: strength
    along: lambda_s
    lines: beta_s
    y_range: [0.4, 1]
  plating:
    title: Ultimate strength of a stiffened panel with tees, by the plating's slenderness
    note: The strength is the mean stress at collapse over fy. λ_s is the slenderness √(fy/σcr) of one stiffener with its plating, as a column. The kinks arise because a span holds a whole number of buckles, and short ones are weaker.
    x: beta
    y: strength
    along: beta_s
    lines: lambda_s
    y_range: [0.4, 1]
  margin:
    title: Ultimate strength with tees, over that by the reduced stress method
    note: Above 1, the method of EN 1993-1-5 is on the safe side even without a partial factor. The plating's slenderness is β_s = s/t·√(fy/E). The kinks arise because a span holds a whole number of buckles, and short ones are weaker.
    x: lambda_c
    y: margin
    along: lambda_s
    lines: beta_s
