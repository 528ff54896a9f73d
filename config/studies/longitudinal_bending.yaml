title: Longitudinal stiffeners under a stress gradient
topic: Longitudinal stiffeners
description: >
  The stiffeners stand on the compressed side of the panel, which is y = 0. The charts are laid out
  like the tables of Klöppel and Scheer. In the overall mode the stiffeners bend with the plate, and
  in the local mode the plate buckles between them.
model: panel
fixed: {sigma_x: 1}
sweep:
  longitudinal_at: [0.2, 0.4, [0.125, 0.275], [0.25, 0.5]]
  psi: [0, -1]
  delta_l: [0, 0.1]
  gamma_l: [0, 2, 5, 10, 20, 40, 80]
  aspect: [{from: 0.4, to: 0.8, step: 0.01}, {from: 0.8, to: 4, step: 0.02}]
charts:
  one_in_bending: &sheet
    title: One longitudinal stiffener, in pure bending
    x: aspect
    y: k
    symbol: k_σ
    lines: gamma_l
    styles: mode
    panels: delta_l
    at: {longitudinal_at: 0.2, psi: -1}
  two_in_bending:
    <<: *sheet
    title: Two longitudinal stiffeners, in pure bending
    at: {longitudinal_at: [[0.125, 0.275]], psi: -1}
  one_triangular:
    <<: *sheet
    title: One longitudinal stiffener, under a triangular stress
    at: {longitudinal_at: 0.4, psi: 0}
  two_triangular:
    <<: *sheet
    title: Two longitudinal stiffeners, under a triangular stress
    at: {longitudinal_at: [[0.25, 0.5]], psi: 0}
