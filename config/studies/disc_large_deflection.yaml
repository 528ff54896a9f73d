title: Large deflections of uniformly loaded discs
topic: Discs
description: >
  Von Kármán's equations add the membrane stresses that stiffen a disc as it deflects, as in Nádai
  (1925, §§71 to 75). An edge that can move inward goes into hoop compression and may wrinkle, which
  this axisymmetric solution does not check.
model: disc_large_deflection
fixed: {nu: 0.25}
sweep:
  pressure: [{from: 0.1, to: 4000, points: 47, spacing: log}, 4.5, 5.6]
  edge: [C, S]
  immovable: [true, false]
charts:
  deflection:
    note: >
      Nádai's steel test discs (§75) had ν = 0.3, and so deflect 3% less than a disc with ν = 0.25.
      An edge that can move inward may wrinkle, which these curves do not check.
    x: pressure
    y: w_centre
    also: [w_linear, w_membrane]
    panels: [edge, immovable]
    log: xy
    y_range: [0.01, 20]
    published: [nadai_table_7, nadai_supported_disc, nadai_steel_tests]
  stress:
    title: Stresses in uniformly loaded discs with large deflections
    note: An edge that can move inward may wrinkle, which these curves do not check.
    x: pressure
    y: stress_max
    also: [membrane_centre, bending_centre]
    panels: [edge, immovable]
    log: xy
    y_range: [0.01, 1000]
    published: nadai_table_7
