title: The error of Ban's energy formula
topic: Edge beams
description: >
  The chart compares eq. 45 of Ban (1935) with the converged solution, each at its own lowest number
  of half-waves. A positive deviation is on the unsafe side.
model: edge_beam
fixed: {method: energy, nu: 0.15}
sweep:
  aspect: {from: 0.4, to: 5, refine: 0.0002}
  gamma: [0, 0.5, 2, 8, inf]
  p: [-1, 0, 1]
charts:
  deviation:
    note: >
      The formula is up to 40% too high, on the unsafe side. That is for a short plate with a free
      edge and the peak stress at its support.
    x: aspect
    y: deviation
    lines: gamma
    panels: p
    share_y: false
    log: x
