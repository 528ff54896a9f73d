title: Outstand under a stress gradient
topic: Unstiffened panels
description: >
  σx is the peak stress and acts at y = 0. That edge is free in SFSS, and supported in SSSF. The
  code's values are those of a long plate.
model: panel
fixed: {sigma_x: 1}
sweep:
  edges: [SFSS, SSSF]
  psi: [1, 0.5, 0, -0.5, -1]
  aspect: {from: 0.3, to: 10, points: 301, spacing: log}
charts:
  k:
    note: "Left: the peak stress acts at the free edge. Right: it acts at the supported edge."
    x: aspect
    y: k
    symbol: k_σ
    lines: psi
    panels: edges
    log: xy
    codes: en1993
