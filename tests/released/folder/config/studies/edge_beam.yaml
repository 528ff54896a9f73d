title: Buckling of a plate with an edge beam
topic: Edge beams
description: >
  Ban's plate: three edges are simply supported, and a beam without area or torsional rigidity runs
  along the fourth. Every half-wave count is searched. The first three charts are his Figs. 4 to 6.
model: edge_beam
sweep:
  aspect: {from: 0.4, to: 5, step: 0.02}
  gamma: [0, 0.5, 1, 2, 4, 8, 16, 32, inf]
  p: [-1, -0.5, 0, 0.5, 1]
  nu: [0, 0.15, 0.3, 0.5]
charts:
  k_uniform: &figure
    title: Plate with an edge beam, under uniform stress
    x: aspect
    y: k
    lines: gamma
    at: {p: 0, nu: 0.15}
    y_range: [0, 8]
  k_peak_at_beam:
    <<: *figure
    title: Plate with an edge beam, with the peak stress at the beam
    at: {p: 1, nu: 0.15}
  k_peak_at_support:
    <<: *figure
    title: Plate with an edge beam, with the peak stress at the support
    at: {p: -1, nu: 0.15}
  poisson:
    title: The effect of Poisson's ratio on a plate with an edge beam
    note: It matters for a free edge, and fades as the beam stiffens.
    x: aspect
    y: k
    lines: nu
    panels: gamma
    at: {p: 0, gamma: [0, 2]}
    y_range: [0, 5]
