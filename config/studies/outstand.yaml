title: Outstand under a stress gradient
topic: Unstiffened panels
description: >
  One long edge of the plate is simply supported, and the other is free. The peak stress σx acts at
  y = 0, which is the free edge of SFSS and the supported edge of SSSF. The code's values are those
  of a long plate.
model: panel
fixed: {sigma_x: 1}
sweep:
  edges: [SFSS, SSSF]
  psi: [1, 0.5, 0, -0.5, -1]
  aspect: {from: 0.3, to: 10, points: 301, spacing: log}
charts:
  k:
    note: >
      In SFSS the peak stress acts at the free edge, and in SSSF at the supported edge. The thin
      level lines are the code's.
    x: aspect
    y: k
    symbol: k_σ
    lines: psi
    panels: edges
    log: xy
    codes: en1993
