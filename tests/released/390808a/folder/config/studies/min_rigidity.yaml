title: Minimum rigidity of transverse stiffeners on a web in shear
topic: Stiffened webs
description: >
  The rigidity at which a stiffened web buckles at the load of one simply supported panel, or at
  95% of it. The stiffeners have no torsional rigidity. The peaks for one stiffener are real: there
  even a rigid stiffener barely beats the lone panel.
model: min_rigidity
sweep:
  panel_aspect:
    - {from: 1/4, to: 1, step: 1/240}
    - {from: 1, to: 2, step: 1/40}
    - {from: 0.295, to: 0.305, step: 0.0005}   # the peaks
    - {from: 0.485, to: 0.5, step: 0.0005}
  stiffeners: [1, 2, 3, 12]
  fraction: [1, 0.95]
comparisons:
  way:
    label: Way's series
    fixed: {method: way, stiffeners: 2, fraction: 1}
    sweep:
      panel_aspect: {from: 1/3, to: 1, points: 81}
charts:
  gamma_min:
    note: >
      Way's 1936 values are 1.8 to 10 times too low, on the unsafe side: do not design to them.
      Twelve stiffeners stand for many.
    x: panel_aspect
    y: gamma_min
    lines: fraction
    panels: stiffeners
    log: xy
    compare: way
    published: way_table_4
    codes: [en1993, aisc360]
  gamma_min_by_count:
    title: Minimum rigidity of transverse stiffeners, by their number
    note: From two stiffeners on, their number matters little.
    x: panel_aspect
    y: gamma_min
    lines: stiffeners
    panels: fraction
    log: xy
