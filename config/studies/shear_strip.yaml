title: Endless strip in shear, against the wavelength
topic: Unstiffened panels
description: >
  An endless strip in shear is held to one wavelength, so the lowest point of each curve is the
  strip's buckling load. Nádai (1925) reports Southwell and Skan's solution in §61.
model: panel
fixed: {aspect: inf, tau: 1}
sweep:
  edges: [SCSC, SCSS, SSSS]
  held_half_wavelength: {from: 0.3, to: 4, refine: 0.001}
charts:
  k: {x: held_half_wavelength, y: k, symbol: k_τ, lines: edges, y_range: [4, 28]}
