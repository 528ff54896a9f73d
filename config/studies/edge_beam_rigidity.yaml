title: Least rigidity at which an edge beam acts as a support
topic: Edge beams
description: >
  A beam without torsional rigidity never quite equals a support, so the plate is asked to reach a
  share f of the simply supported plate's load. The beam's own area carries stress too, and so
  raises the rigidity needed in a long plate.
model: edge_beam_rigidity
sweep:
  aspect: {from: 0.5, to: 6, refine: 0.01, spacing: log}
  delta: [0, 0.05, 0.1, 0.2]
  p: [-1, 0, 1]
  fraction: [0.95, 0.99]
charts:
  gamma_min:
    note: With p = −1 the beam is unstressed, so its area has no effect.
    x: aspect
    y: gamma_min
    lines: delta
    panels: [p, fraction]
    log: y
    y_range: [1, 300]
