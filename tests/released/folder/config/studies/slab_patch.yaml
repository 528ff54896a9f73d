title: A simply supported slab under a central patch load
topic: Slabs
description: >
  Nádai's §§19, 25 and 39. The moment grows without bound as the patch shrinks to a point, while the
  deflection hardly changes. Here q stands for P/b².
model: slab
fixed: {load: patch, aspect: 2, tol: 1e-3}
sweep:
  patch_b: {from: 0.02, to: 1, points: 15, spacing: log}
  patch_a: [0.02, 0.05, 0.1, 0.2, 0.5, 1]
charts:
  moment: {x: patch_b, y: my_centre, log: x}
