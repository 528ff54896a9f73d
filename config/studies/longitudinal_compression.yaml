title: Longitudinal stiffeners in uniform compression
topic: Longitudinal stiffeners
description: >
  The stiffeners are equally spaced, and their torsional rigidity is not counted. The charts are
  laid out like the tables of Klöppel and Scheer. Once the local mode governs, a stiffer stiffener
  gains nothing.
model: panel
fixed: {sigma_x: 1}
sweep:
  longitudinal_at: [1/2, [1/3, 2/3]]
  delta_l: [0, 0.1, 0.2]
  gamma_l: [0, 2, 5, 10, 20, 40, 80]
  aspect: [{from: 0.4, to: 0.8, step: 0.01}, {from: 0.8, to: 4, step: 0.02}]
charts:
  one: &sheet
    title: One central longitudinal stiffener, in uniform compression
    x: aspect
    y: k
    symbol: k_σ
    lines: gamma_l
    styles: mode
    panels: delta_l
    at: {longitudinal_at: 1/2}
    y_range: [0, 20]
  two:
    <<: *sheet
    title: Two longitudinal stiffeners, in uniform compression
    at: {longitudinal_at: [[1/3, 2/3]]}
    y_range: [0, 45]
