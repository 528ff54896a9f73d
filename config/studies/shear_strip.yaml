title: Endless strip in shear, against the wavelength
topic: Unstiffened panels
description: Southwell and Skan's strips (Nádai §61). The lowest point of a curve is the buckling load.
model: panel
fixed: {aspect: inf, tau: 1}
sweep:
  edges: [SCSC, SCSS, SSSS]
  held_half_wavelength: {from: 0.3, to: 4, refine: 0.001}
charts:
  k: {x: held_half_wavelength, y: k, symbol: k_τ, lines: edges, y_range: [4, 20]}
