title: Large deflections of uniformly loaded discs
topic: Discs
description: >
  Nádai's §§71 to 75, by von Kármán's equations. A movable edge goes into hoop compression and may
  wrinkle, which this axisymmetric solution does not check.
model: disc_large_deflection
fixed: {nu: 0.25}
sweep:
  pressure: {from: 0.1, to: 4000, points: 47, spacing: log}
  edge: [C, S]
  immovable: [true, false]
charts:
  deflection:
    note: The steel discs had ν = 0.3, which lowers their curve by 3%.
    x: pressure
    y: w_centre
    also: [w_linear, w_membrane]
    panels: [edge, immovable]
    log: xy
    y_range: [0.01, 20]
    published: [nadai_table_7, nadai_supported_disc, nadai_steel_tests]
  stress:
    title: Stresses in uniformly loaded discs with large deflections
    x: pressure
    y: stress_max
    also: [membrane_centre, bending_centre]
    panels: [edge, immovable]
    log: xy
    y_range: [0.01, 1000]
    published: nadai_table_7
