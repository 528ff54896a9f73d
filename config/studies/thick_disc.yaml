title: A thick disc under a central load
topic: Discs
description: >
  Nádai (1925, §§76 to 78) solves the disc as a solid. Thin-plate theory gives the stress within 3%
  while the loaded circle's diameter exceeds the thickness. It gives the deflection within 1% up to
  a thickness of r/15.
model: thick_disc
sweep:
  thickness: {from: 0.01, to: 1, points: 61, spacing: log}
  load_radius: [0, 0.02, 0.05, 0.1, 0.2]
charts:
  stress:
    title: Stress under the load of a thick disc, beside thin-plate theory
    x: thickness
    y: stress_bottom
    also: stress_thin
    log: x
  deflection:
    title: Deflection of a thick disc, over that of thin-plate theory
    x: thickness
    y: w_ratio
    at: {load_radius: [0, 0.2]}
