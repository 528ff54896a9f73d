title: Uniform compression, by edge condition
topic: Unstiffened panels
description: >
  Reissner's clamped cases (Nádai §60) and the outstand (§70) among the others. The first and third
  letters are the loaded edges.
model: panel
fixed: {sigma_x: 1}
sweep:
  edges: [CCCC, SCSC, SCSS, SSSS, SCSF, SSSF]
  aspect: {from: 0.4, to: 5, step: 0.01}
charts:
  k:
    x: aspect
    y: k
    symbol: k_σ
    lines: edges
    y_range: [0, 14]
    codes: en1993
  outstand:
    title: Outstand in uniform compression
    note: A long hinged outstand tends to 6(1 − ν)/π², and a clamped one to 1.28.
    x: aspect
    y: k
    symbol: k_σ
    lines: edges
    at: {edges: [SCSF, SSSF]}
    y_range: [0, 3]
    codes: en1993
