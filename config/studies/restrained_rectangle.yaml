title: Rectangular slabs with elastically restrained edges
topic: Slabs
description: >
  The same rotational spring holds all four edges of a uniformly loaded slab. Ritter (1932) solved
  the square, and these charts extend his problem to rectangles. A fixity of 0 is a hinge, and 1
  clamps the edge.
model: restrained_slab
fixed: {nu: 0.2}
sweep:
  flexibility: [0, 0.05, 0.1, 0.15, 1/4, 1/3, 1/2, 2/3, 1, 1.5, 2, 3, 4, 6, 9, 19, inf]
  aspect: [1, 1.25, 1.5, 2, 3, inf]
charts:
  field_moment:
    title: Field moment of a rectangular slab with restrained edges
    x: fixity
    y: m_field
    along: flexibility
    x_range: [0, 1]
  edge_moment:
    title: Edge moment of a rectangular slab with restrained edges
    x: fixity
    y: m_edge
    along: flexibility
    x_range: [0, 1]
