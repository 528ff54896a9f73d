title: A square slab with elastically restrained edges
topic: Slabs
description: >
  The charts compare the converged solution with the three methods of Ritter (1932), from hinged
  edges (fixity 0) to clamped ones (fixity 1). The strip method overstates the field moment of a
  hinged slab, and understates the edge moment of a clamped one.
model: restrained_slab
fixed: {nu: 0.25}
sweep:
  flexibility:
    [0, 0.05, 0.1, 0.15, 1/4, 1/3, 0.4, 1/2, 2/3, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 6, 9, 19, inf]
  method: [converged, ritter, ritter_formula, strip]
charts:
  field_moment: &moment
    title: Field moment of a restrained square slab
    x: fixity
    y: m_field
    along: flexibility
    x_range: [0, 1]
    published: [ritter_table_1, ritter_table_3]
  edge_moment:
    <<: *moment
    title: Edge moment of a restrained square slab
    y: m_edge
  moments:
    <<: *moment
    title: Field and edge moments of a restrained square slab
    also: m_edge
    published: []
