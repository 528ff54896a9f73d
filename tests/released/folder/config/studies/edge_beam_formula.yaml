title: The error of Ban's energy formula
topic: Edge beams
description: >
  His eq. 45 against the converged solution, each at its own lowest half-wave count. A positive
  deviation is on the unsafe side.
model: edge_beam
fixed: {method: energy, nu: 0.15}
sweep:
  aspect: {from: 0.4, to: 5, step: 0.02}
  gamma: [0, 0.5, 2, 8, inf]
  p: [-1, 0, 1]
charts:
  deviation:
    note: The formula is up to 40% high, on the unsafe side, for a short plate with a free edge.
    x: aspect
    y: deviation
    lines: gamma
    panels: p
    log: x
