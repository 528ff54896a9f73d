title: Uniformly loaded sectors
topic: Discs
description: >
  A sector of a disc has simply supported straight edges, and a hinged or clamped rim. Nádai (1925)
  solves it in §47.
model: disc_sector
sweep:
  angle: [{from: 20, to: 35, step: 1}, {from: 35, to: 60, step: 2.5}, {from: 60, to: 180, step: 5}]
  edge: [S, C]
charts:
  deflection:
    title: Deflection of a uniformly loaded sector
    x: angle
    y: w_max
  moments:
    title: Moments in a uniformly loaded sector
    x: angle
    y: mt_mid
    also: [mr_mid, mr_edge]
    panels: edge
