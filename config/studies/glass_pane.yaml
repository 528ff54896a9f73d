title: Glass panes under wind, with large deflections
topic: Past buckling
description: >
  A monolithic pane in its gaskets is hinged, and free in its plane. Work out qb⁴/Et⁴ with b the
  shorter side, and read w/t and the greatest tension. The frame is taken as rigid.
model: large_deflection
fixed: {nu: 0.22, tol: 0.003}
sweep:
  pressure: [2, 3, 5, 7, 10, 15, 20, 25, {from: 30, to: 100, step: 10}, 115, 130, 140, 150, 180, 200, 300, 500,
             700, 1000, 2000, 3000, 5000, 10000]
  aspect: [1, 1.25, 1.5, 2, 3]
charts:
  deflection:
    title: Deflection of a glass pane under pressure
    note: The edges are hinged on a rigid frame, and free to pull in. The model holds up to w/t = 25.
    x: pressure
    y: w_centre
    also: [w_linear]
    lines: aspect
    log: xy
    y_range: [0.2, 30]
  stress:
    title: Greatest tension in a glass pane under pressure
    note: >
      Glass breaks in tension. As the load rises, the greatest tension moves from the centre toward
      the corners. That is why each curve has a kink.
    x: pressure
    y: tension_max
    lines: aspect
    log: xy
    y_range: [0.5, 2000]
  table:
    title: Deflection and greatest tension of a glass pane
    x: pressure
    rows: [w_centre, tension_max]
    panels: aspect
    at: {pressure: [2, 5, 10, 20, 30, 50, 70, 100, 200, 300, 500, 1000, 2000, 5000]}
