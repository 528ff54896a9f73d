title: Uniform compression, by edge condition
topic: Unstiffened panels
description: >
  A panel is compressed along x. The first and third letters name the loaded edges, and the second
  and fourth the unloaded ones. Nádai (1925) gives Reissner's clamped cases in §60 and the outstand
  in §70.
model: panel
fixed: {sigma_x: 1}
sweep:
  edges: [CCCC, SCSC, SCSS, SSSS, SCSF, SSSF]
  aspect: {from: 0.4, to: 5, step: 0.01}
charts:
  k:
    note: The code's values are those of a long plate, and it gives them for SSSS and SSSF only.
    x: aspect
    y: k
    symbol: k_σ
    lines: edges
    y_range: [0, 14]
    codes: en1993
  outstand:
    title: Outstand in uniform compression
    note: >
      The least k of a long outstand is 6(1 − ν)/π² if it is hinged. If it is clamped, k is 1.28 for
      ν = 0.3.
    x: aspect
    y: k
    symbol: k_σ
    lines: edges
    at: {edges: [SCSF, SSSF]}
    y_range: [0, 3]
    codes: en1993
