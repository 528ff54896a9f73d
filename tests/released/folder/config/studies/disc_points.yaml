title: Discs on equally spaced edge points
topic: Discs
description: >
  Nádai's §47, with his tests on glass from §48. The curves join whole numbers of supports. For the
  central load, q stands for P/r².
model: disc_bending
fixed: {nu: 0.25}
sweep:
  supports: [2, 3, 4, 5, 6, 7, 8]
  load: [uniform, point]
charts:
  deflection:
    note: The printed point off its curve is a misprint.
    x: supports
    y: w_centre
    published: [nadai_disc_points, nadai_glass_tests]
