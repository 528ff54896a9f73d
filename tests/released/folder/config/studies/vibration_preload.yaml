title: The frequency of a square plate under in-plane stress
topic: Vibration
description: >
  Nádai's §65. The lowest frequency falls to zero at the buckling load; past it, points are flagged.
model: vibration
fixed: {aspect: 1}
sweep:
  # The single values close in on the three buckling loads.
  sigma_x: [{from: -4, to: 11, step: 0.1}, 3.95, 3.999, 7.65, 7.68, 7.69, 10.05, 10.07]
  edges: [SSSS, SCSC, CCCC]
charts:
  frequency: {x: sigma_x, y: omega}
