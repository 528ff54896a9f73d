title: Buckling of a plate with an edge beam
topic: Edge beams
description: >
  Three edges of the plate are simply supported, and a beam runs along the fourth. The beam bends,
  and its area and torsional rigidity are not counted. The curves take the lowest load over all
  numbers of half-waves. The first three charts repeat Figs. 4 to 6 of Ban (1935).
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
    note: >
      A higher ν lowers the k of a long plate, with or without a beam. At a/b = 5, k for ν = 0 is 1.9
      times that for ν = 0.5 with a free edge, and still 1.5 times with γ = 2.
    x: aspect
    y: k
    lines: nu
    panels: gamma
    at: {p: 0, gamma: [0, 2]}
    y_range: [0, 5]
