title: A square plate past its buckling load
topic: Past buckling
description: >
  A plate in compression carries more than its buckling load, because the strips along its sides take over
  the load as its middle bows out.
  A square stands for one half-wave of a long plate, until that changes its waves.
model: post_buckling
fixed: {aspect: 1, tol: 0.003}
sweep:
  load_ratio: [0, 0.1, 0.2, 0.3, {from: 0.4, to: 0.8, step: 0.05}, 0.87, 0.94, 0.98, 0.995, 1, 1.001, 1.0025,
               1.005, 1.01, 1.015, 1.02, 1.03, 1.04, 1.06, 1.08, 1.12, 1.16, 1.2, 1.25, 1.3, 1.4, 1.5,
               {from: 1.6, to: 3, step: 0.2}]
  imperfection: [0, 0.1, 0.3, 1]
  sides: [free, straight]
charts:
  path:
    title: Load against deflection of a square plate in compression
    x: w_max
    y: load_ratio
    lines: imperfection
    panels: sides
  shortening:
    title: Load against shortening of a square plate in compression
    note: As it buckles, a flat plate keeps 0.41 of its stiffness with free sides, and half with straight ones.
    x: shortening
    y: load_ratio
    lines: imperfection
    panels: sides
  effective_width:
    title: Effective widths of a square plate, for stress and for stiffness
    x: load_ratio
    y: width_stress
    also: [width_stiffness]
    lines: imperfection
    panels: sides
    at: {imperfection: [0, 0.3, 1]}
    y_range: [0.2, 1.02]
