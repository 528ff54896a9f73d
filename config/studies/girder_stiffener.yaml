title: The steel that a longitudinal stiffener saves in a girder's web
topic: Code checks
description: >
  Shear usually sets a web's thickness. So a bare web is set against the thinnest one that resists as much shear with one flat
  at mid-depth, by EN 1993-1-5. The flat is as thick as the bare web, and ten times as high. The cost of welding is left out,
  and so is the bending resistance that the thinner web loses.
model: girder
fixed: {bf: 600, tf: 40, fy: 355, eta: 1.2, tol: 0.01}
cases:
  - {name: bare, flats: 0}
  - {name: stiffened, flats: 1}
sweep:
  hw: [2000, 2200, 2500, 2800, 3200, 3600, 4000]
  t_bare: [17, 20, 23]
  steel: [95, 98, 101, 104]
tie:
  a: 1.5 * hw
  n_longitudinal: flats
  longitudinal_section: "flat {10 * t_bare}x{t_bare}"
  tw: t_bare * (steel / 100 - 10 * t_bare / hw) if flats else t_bare
derive:
  match: V_Rd / V_Rd(case='bare')
reduce:
  equal: {least: match >= 1, over: steel, between: estimate}
charts:
  saving:
    note: >
      The stiffened web resists as much shear as the bare one, whose thickness in mm labels the curve. What its steel falls
      short of 100% is saved, which is 3% at most. Its bending resistance is lower.
    from: equal
    at: {case: stiffened}
    x: hw
    y: steel
    y_label: steel of the web with its flat [% of the bare web's]
    lines: t_bare
