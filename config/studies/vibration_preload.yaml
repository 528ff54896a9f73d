title: The frequency of a square plate under in-plane stress
topic: Vibration
description: >
  Nádai's §65. The lowest frequency falls to zero at the buckling load; past it, points are flagged.
model: vibration
fixed: {aspect: 1}
sweep:
  sigma_x: {from: -4, to: 11, refine: 0.01}
  edges: [SSSS, SCSC, CCCC]
charts:
  frequency: {x: sigma_x, y: omega}
