title: Large deflections of metal plates under pressure
topic: Past buckling
description: >
  These charts are for tank walls, decks and ducts. Work out qb⁴/Et⁴ with b the shorter side, and read w/t and the
  stress. Edges count as fixed in their plane only if a stiff frame carries the membrane's pull.
model: large_deflection
fixed: {tol: 0.003}
sweep:
  pressure: [1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 35, 40, 50, 60, 70, 90, 100, 110, 150, 250, 400, 650, 800, 1000]
  aspect: [1, 1.5, 3]
  edges: [SSSS, CCCC]
  membrane: [free, fixed]
charts:
  deflection:
    title: Deflection of a rectangular plate under pressure
    note: >
      Take the edges as fixed only if a stiff frame carries their pull. Levy's points are for
      ν = 0.316, and for edges that can slide along their length.
    x: pressure
    y: w_centre
    also: [w_linear]
    lines: aspect
    panels: [edges, membrane]
    log: xy
    y_range: [0.1, 30]
    published: levy_table_5
  stress:
    title: Greatest stress in a rectangular plate under pressure
    note: Take the edges as fixed only if a stiff frame carries their pull. The plate must stay elastic.
    x: pressure
    y: stress_max
    also: [stress_linear]
    lines: aspect
    panels: [edges, membrane]
    log: xy
    y_range: [0.5, 300]
