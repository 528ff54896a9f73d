title: Large deflections of rectangular plates under pressure
topic: Past buckling
description: >
  For glass panes and tank walls. Work out qb⁴/Et⁴ with b the shorter side, and read w/t and the
  stress. A pane in its gaskets is hinged and free in its plane. Edges count as fixed only if a stiff
  frame carries the membrane's pull.
model: large_deflection
fixed: {tol: 0.003}
sweep:
  pressure: {from: 1, to: 1000, points: 16, spacing: log}
  aspect: [1, 1.5, 3]
  edges: [SSSS, CCCC]
  membrane: [free, fixed]
charts:
  deflection:
    title: Deflection of a rectangular plate under pressure
    note: Levy's points are for ν = 0.316, and for edges that can slide along their length.
    x: pressure
    y: w_centre
    also: [w_linear]
    lines: aspect
    panels: [edges, membrane]
    log: xy
    y_range: [0.1, 10]
    published: levy_table_5
  stress:
    title: Greatest stress in a rectangular plate under pressure
    note: With free, hinged edges the greatest stress moves from the centre toward the corners as the load rises.
    x: pressure
    y: stress_max
    also: [stress_linear]
    lines: aspect
    panels: [edges, membrane]
    log: xy
    y_range: [0.5, 300]
