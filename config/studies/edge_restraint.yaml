title: Long edges restrained, from hinged to clamped
topic: Unstiffened panels
description: >
  A rotational spring holds both long edges of an internal element, or the one supported edge of an
  outstand. A spring of 0 is a hinge, and an infinite one clamps the edge.
model: panel
fixed: {sigma_x: 1}
sweep:
  edges: [SESE, SESF]
  psi: [1, -1]
  restraint: [0, 2, 5, 10, 30, inf]
  aspect: {from: 0.3, to: 4, step: 0.01}
charts:
  internal: &sheet
    title: Internal element in compression, from hinged to clamped
    x: aspect
    y: k
    symbol: k_σ
    lines: restraint
    at: {edges: SESE, psi: 1}
    y_range: [3, 10]
  bending:
    <<: *sheet
    title: Internal element in bending, from hinged to clamped
    at: {edges: SESE, psi: -1}
    y_range: [20, 50]
  outstand:
    <<: *sheet
    title: Outstand in compression, from hinged to clamped
    at: {edges: SESF, psi: 1}
    y_range: [0, 3]
