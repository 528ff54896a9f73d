title: Collapse of steel plates in compression
topic: Past buckling
description: >
  Where the codes' strength curves come from. Each plate is one half-wave of a long one, in S355.
  For another steel, enter the chart at the same λp, with the bow multiplied by √(355/fy).
  Residual stress is left out, so a welded plate is weaker.
model: collapse
fixed: {aspect: 1, yield_stress: 355, tol: 0.02}
sweep:
  # Steps of 2^(1/5), which put a point on the rules' corner at λp = 1.
  slenderness: [18, {from: 23.12, to: 122.04, points: 13, spacing: log}]
  bow: [0.001, 0.005, 0.02]
  sides: [free, straight]
comparisons:
  clamped:
    label: sides clamped
    fixed: {aspect: 0.66, edges: SCSC, bow: 0.005, sides: free}
charts:
  strength:
    title: Strength of a hinged plate in compression, by its bow and its sides
    note: In S355, b/t = 46.2 λp. Residual stress is left out.
    x: lambda_p
    y: strength
    symbol: N/(b·t·f_y)
    along: slenderness
    also: [von_karman, winter, schleicher]
    codes: en1993
    lines: bow
    styles: sides
    x_range: [0.4, 2.6]
    y_range: [0.25, 1.05]
    published: chase_strengths
  edges:
    title: Strength of a plate in S355 with a bow of b/200, by its edges
    note: The clamped plate is 0.66 b long, and its sides are free to pull in. The code takes every side as hinged.
    x: slenderness
    y: strength
    lines: sides
    at: {bow: 0.005}
    compare: clamped
    codes: en1993
    x_range: [20, 120]
  first_yield:
    title: Collapse and first yield of a hinged plate in S355
    x: slenderness
    y: strength
    also: [first_yield]
    lines: bow
    panels: sides
    x_range: [20, 120]
