title: Plate with an edge beam, by half-wave count
topic: Edge beams
description: >
  Each curve holds the plate to one number of half-waves, as in Fig. 3 of Ban (1935). As a plate
  with γ = 16 lengthens, it buckles in one half-wave, then two, then three, and then one again.
  Ban's text gives this sequence for γ = 8, which has no range with three.
model: edge_beam
fixed: {p: 0, nu: 0.15}
sweep:
  aspect: {from: 0.4, to: 5, step: 0.02}
  held_half_waves: [1, 2, 3, 4]
  gamma: [8, 16]
charts:
  k:
    note: The lowest curve governs. Ban's Table IV is for one half-wave alone.
    x: aspect
    y: k
    lines: held_half_waves
    panels: gamma
    y_range: [1, 7]
    published: ban_table_4
