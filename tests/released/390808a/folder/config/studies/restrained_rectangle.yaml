title: Rectangular slabs with elastically restrained edges
topic: Slabs
description: What Ritter left for later. All four edges have the same spring.
model: restrained_slab
fixed: {nu: 0.2}
sweep:
  flexibility: [0, 0.05, 0.1, 0.15, 1/4, 1/3, 1/2, 2/3, 1, 1.5, 2, 3, 4, 6, 9, 19, inf]
  aspect: [1, 1.25, 1.5, 2, 3, inf]
charts:
  field_moment: {x: fixity, y: m_field, along: flexibility, x_range: [0, 1]}
  edge_moment: {x: fixity, y: m_edge, along: flexibility, x_range: [0, 1]}
