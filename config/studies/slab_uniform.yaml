title: Uniformly loaded slabs
topic: Slabs
description: >
  The slabs carry a uniform pressure q, as in Nádai (1925, §§34, 35 and 45). The thickness at which
  the greatest bending stress equals σ is φ·b·√(q/σ).
model: slab
sweep:
  aspect: {from: 0.25, to: 4, points: 97, spacing: log}
  edges: [SSSS, SCSC, CCCC]
charts:
  moments:
    title: Moments at the centre and the edges of a uniformly loaded slab
    x: aspect
    y: my_centre
    also: [mx_centre, my_edge, mx_edge]
    panels: edges
    log: x
  deflection:
    title: Deflection of a uniformly loaded slab
    x: aspect
    y: w_centre
    log: xy
    published: [nadai_table_5]
  thickness:
    title: Nádai's thickness coefficient for a uniformly loaded slab
    note: Nádai's printed value for SCSC at a/b = 2.5 is 5% too low.
    x: aspect
    y: phi
    log: x
    published: [nadai_table_5, nadai_table_6]
