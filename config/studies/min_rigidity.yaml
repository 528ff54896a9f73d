title: Minimum rigidity of transverse stiffeners on a web in shear
topic: Stiffened webs
description: >
  The charts give the rigidity at which a stiffened web reaches a share f of the buckling load of
  one simply supported panel. The stiffeners' torsional rigidity is not counted. The peaks for one
  stiffener are real: at those spacings even a rigid stiffener barely lifts the web above the lone
  panel. The rigidity of EN 1993-1-5 is enough for f = 0.95 at every spacing shown. To reach f = 1,
  two or more stiffeners need up to 6 times the code's rigidity, and a single one some 40 times at its peak.
headline: gamma_min
model: min_rigidity
sweep:
  panel_aspect: {from: 1/4, to: 2, refine: 0.01, spacing: log}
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
      Do not design to Way's 1936 values, which belong to f = 1. Nine of the ten are 1.8 to 5 times
      too low, on the unsafe side. The tenth is 10 times too low, as it lies on the spike at c/b =
      0.5.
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
    note: >
      For f = 1, the rigidities for 2, 3 and 12 stiffeners differ by up to 1.8 times at c/b = 0.25,
      and by up to 1.3 times from c/b = 1/3 on.
    x: panel_aspect
    y: gamma_min
    lines: stiffeners
    panels: fraction
    log: xy
