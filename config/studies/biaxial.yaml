title: Biaxial compression of a panel
topic: Unstiffened panels
description: >
  The panel is compressed along x, and carries a proportional stress along y. Compression along y
  lowers the buckling stress, and tension raises it. Nádai (1925, §59) treats equal stresses.
model: panel
fixed: {sigma_x: 1}
sweep:
  sigma_y: [-0.5, -0.25, 0, 0.25, 0.5, 1, 2]
  aspect: {from: 0.3, to: 4, refine: 0.001}
charts:
  k: {x: aspect, y: k, symbol: k_σ, lines: sigma_y, y_range: [0, 10]}
