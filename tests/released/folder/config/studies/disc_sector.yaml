title: Uniformly loaded sectors
topic: Discs
description: Nádai's §47. The straight edges are simply supported.
model: disc_sector
sweep:
  angle: {from: 20, to: 180, step: 5}
  edge: [S, C]
charts:
  deflection: {x: angle, y: w_max}
  moments: {x: angle, y: mt_mid, also: [mr_mid, mr_edge], panels: edge}
