title: Moment in a slab under a central patch load
topic: Slabs
description: >
  A force P is spread over a rectangle u × v at the centre of the slab. The moment grows without
  bound as the patch shrinks to a point. Nádai (1925) treats such loads in §§19, 25 and 39.
model: slab
fixed: {load: patch, aspect: 2, tol: 1e-3}
sweep:
  patch_b: {from: 0.02, to: 1, points: 18, spacing: log}
  patch_a: [0.02, 0.05, 0.1, 0.2, 0.5, 1]
charts:
  moment: {x: patch_b, y: my_centre, log: x}
