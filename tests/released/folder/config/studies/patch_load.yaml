title: Patch load on one edge of a web
topic: Combined stresses
description: >
  The in-plane stresses are solved. The end posts carry the load in shear, so the panel also bends.
  The code's curve counts on the flanges to restrain the web. It lies above the hinged values, and
  for a short patch above the clamped ones too.
model: patch_load
sweep:
  edges: [SSSS, SCSC]
  patch_length: [0.05, 0.25, 0.5, 1]
  aspect: {from: 0.5, to: 3, step: 0.1}
charts:
  k_F: {x: aspect, y: k, lines: patch_length, panels: edges, y_range: [0, 16], codes: en1993}
