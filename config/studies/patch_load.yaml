title: Patch load on one edge of a web
topic: Combined stresses
description: >
  A force F presses on a length s of one edge, and the end posts carry it in shear, so the panel
  also bends. The code's curve counts on the flanges to restrain the web. It lies above every curve
  for hinged edges, and for the shortest patch above that for clamped edges too.
model: patch_load
sweep:
  edges: [SSSS, SCSC]
  patch_length: [0.05, 0.25, 0.5, 1]
  aspect: {from: 0.5, to: 3, step: 0.1}
charts:
  k_F:
    note: The code's curve counts on flanges that restrain the web, so it lies above every curve for SSSS.
    x: aspect
    y: k
    lines: patch_length
    panels: edges
    log: y
    y_range: [2, 25]
    codes: en1993
