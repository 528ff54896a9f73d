title: A clamped ellipse under a uniform load
topic: Other shapes
description: >
  A clamped ellipse with the semi-axes a and b has a closed solution, which Nádai (1925) gives in
  §12.
model: ellipse
sweep:
  aspect: {from: 1, to: 5, step: 0.05}
charts:
  moments:
    title: Moments in a clamped ellipse under a uniform load
    x: aspect
    y: my_centre
    also: [mx_centre, my_edge, mx_edge]
  deflection:
    title: Deflection of a clamped ellipse under a uniform load
    x: aspect
    y: w_centre
