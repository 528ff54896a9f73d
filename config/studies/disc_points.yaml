title: Discs on equally spaced edge points
topic: Discs
description: >
  A disc rests on points around its edge, under a uniform pressure or a central force. Nádai (1925)
  solves it in §47, and reports tests on glass in §48.
model: disc_bending
fixed: {nu: 0.25}
sweep:
  supports: [2, 3, 4, 5, 6, 7, 8]
  load: [uniform, point]
charts:
  deflection:
    note: >
      For the point load P, read q as P/r². The printed value that lies off both curves is a
      misprint.
    x: supports
    y: w_centre
    published: [nadai_disc_points, nadai_glass_tests]
