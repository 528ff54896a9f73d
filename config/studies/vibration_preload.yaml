title: Lowest frequency of a plate under in-plane stress
topic: Vibration
description: >
  Compression lowers the lowest natural frequency, which reaches zero at the buckling load. Tension
  raises it. Nádai (1925) notes this link in §65.
model: vibration
fixed: {aspect: 1}
sweep:
  sigma_x: {from: -4, to: 11, refine: 0.01}
  edges: [SSSS, SCSC, CCCC]
charts:
  frequency: {x: sigma_x, y: omega}
