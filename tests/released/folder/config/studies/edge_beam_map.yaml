title: Half-waves of a plate with an edge beam
topic: Edge beams
description: >
  A soft beam bends with the plate in one long wave. A stiff one stays nearly straight, and the
  plate buckles in short waves as if supported.
model: edge_beam
fixed: {nu: 0.15}
sweep:
  aspect: {from: 0.4, to: 6, points: 141}
  gamma: {from: 0.5, to: 200, points: 121, spacing: log}
  p: [-1, 0, 1]
charts:
  half_waves: {x: aspect, y: gamma, z: half_waves, panels: p, log: y}
