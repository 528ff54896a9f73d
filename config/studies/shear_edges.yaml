title: Shear buckling of an unstiffened panel, by edge condition
topic: Unstiffened panels
description: >
  The panel carries a uniform shear stress. A cusp marks where one buckling mode takes over from
  another. The design codes' curves are for simply supported edges.
model: panel
fixed: {tau: 1}
sweep:
  edges: [CCCC, SCSC, CSCS, SCSS, SSSS]
  aspect: {from: 0.5, to: 5, step: 0.025}
charts:
  k_tau:
    note: The codes' curves are for SSSS.
    x: aspect
    y: k
    symbol: k_τ
    lines: edges
    log: xy
    codes: [en1993, aisc360]
