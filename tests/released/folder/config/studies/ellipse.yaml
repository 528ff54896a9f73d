title: A clamped ellipse under a uniform load
topic: Other shapes
description: Nádai's §12, in closed form. Its semi-axes are a and b.
model: ellipse
sweep:
  aspect: {from: 1, to: 5, step: 0.05}
charts:
  moments: {x: aspect, y: my_centre, also: [mx_centre, my_edge, mx_edge]}
  deflection: {x: aspect, y: w_centre}
