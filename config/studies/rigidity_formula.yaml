title: A design formula for the rigidity of transverse stiffeners
topic: Stiffened webs
description: >
  With this rigidity a web in shear reaches 95% of the buckling load of one simply supported panel.
  The formula is fitted to the greatest need of 1, 2, 3 or 12 stiffeners, and lies at least 3% above
  it at every point. It holds for c/b from 0.25 to 2 and up to 12 stiffeners. It is for elastic
  buckling alone: the rule of EN 1993-1-5 also keeps a stiffener straight past buckling, so it still
  governs a design to that code.
model: min_rigidity
fixed: {fraction: 0.95}
sweep:
  panel_aspect: {from: 1/4, to: 2, refine: 0.01, spacing: log}
  stiffeners: [1, 2, 3, 12]
reduce:
  any_number: {max: gamma_min, over: stiffeners}
fit:
  rule:
    from: any_number
    output: gamma_min
    form: max(c1 / (panel_aspect**c2 + c3), c4)
    start: {c1: 5, c2: 4, c3: 0.01, c4: 1}
    side: above
    margin: 0.03
    digits: 3
charts:
  rule:
    note: >
      The formula holds for up to 12 stiffeners, and for elastic buckling alone. A design to
      EN 1993-1-5 still needs that code's rigidity.
    fit: rule
    x: panel_aspect
    codes: en1993
    log: xy
