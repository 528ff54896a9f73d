title: Longitudinal stiffeners under a stress gradient
topic: Longitudinal stiffeners
description: Sheets after Klöppel and Scheer. The stiffeners stand on the compressed side, y = 0.
model: panel
fixed: {sigma_x: 1}
sweep:
  longitudinal_at: [0.2, [0.125, 0.275]]
  psi: [0, -1]
  delta_l: [0, 0.1]
  gamma_l: [0, 2, 5, 10, 20, 40, 80]
  aspect: {from: 0.4, to: 4, step: 0.02}
charts:
  one: &sheet
    title: One longitudinal stiffener, under a stress gradient
    x: aspect
    y: k
    symbol: k_σ
    lines: gamma_l
    styles: mode
    panels: [psi, delta_l]
    at: {longitudinal_at: 0.2}
    log: y
  two:
    <<: *sheet
    title: Two longitudinal stiffeners, under a stress gradient
    at: {longitudinal_at: [[0.125, 0.275]]}
