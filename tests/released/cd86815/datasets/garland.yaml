title: Cases along a refined axis
model: panel
fixed: {sigma_x: 1}
cases:
  - {name: hinged, edges: SSSS}
  - {name: clamped sides, edges: SCSC, nu: 0.2}
sweep:
  aspect: {from: 0.8, to: 2, refine: 0.01}
charts:
  k: {x: aspect, y: k, lines: case}
