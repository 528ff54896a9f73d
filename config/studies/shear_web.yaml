title: Shear buckling of a web with transverse stiffeners
topic: Stiffened webs
description: >
  A simply supported web has equally spaced stiffeners, whose torsional rigidity is not counted.
  Rigid stiffeners lift the web up to 9% above one lone panel, because neighbouring panels restrain
  each other.
model: shear_web
sweep:
  stiffeners: [1, 2]
  gamma: [0, 1, 2, 5, 10, 20, 50, inf]
  aspect: [0.81, {from: 0.8, to: 3, step: 0.02}]
charts:
  k_tau:
    note: The dotted curve is the level of one simply supported panel between stiffeners.
    x: aspect
    y: k
    also: k_panel
    lines: gamma
    panels: stiffeners
    log: y
    y_range: [5, 100]
