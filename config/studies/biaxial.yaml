title: Biaxial compression of a simply supported panel
topic: Unstiffened panels
description: Nádai's §59 is the curve for equal stresses. Tension across the plate raises the load.
model: panel
fixed: {sigma_x: 1}
sweep:
  sigma_y: [-0.5, -0.25, 0, 0.25, 0.5, 1, 2]
  aspect: {from: 0.3, to: 4, refine: 0.001}
charts:
  k: {x: aspect, y: k, symbol: k_σ, lines: sigma_y, y_range: [0, 10]}
