title: Collapse of steel plates in compression
topic: Past buckling
description: >
  These charts show where the codes' strength curves come from. Each plate is one half-wave of a long one, in S355.
  For another steel, enter the chart at the same λp, with the bow multiplied by √(355/fy).
  Residual stress is left out, so a welded plate is weaker.
model: collapse
fixed: {aspect: 1, yield_stress: 355, tol: 0.02}
sweep:
  # 31.1 and 46.2 are the corners of the rules, at λp = 0.673 and 1.
  slenderness: [18, 20, 23, 27, 31.1, 35, 38, 42, 44, 46.2, 46.6, 48, 50, 55, 61, 64, 68, 72, 80, 90, 100, 107, 114, 121]
  bow: [0.001, 0.005, 0.02]
  sides: [free, straight]
comparisons:
  clamped:
    label: clamped sides, free
    fixed: {aspect: 0.66, edges: SCSC, bow: 0.005, sides: free}
    sweep:
      slenderness: [18, 25, 31, 38, 46, 55, 66, 80, 92, 106, 121]
charts:
  strength:
    title: Strength of a hinged plate in compression, by its bow and its sides
    note: >
      The codes follow a plate with a bow of b/200 whose sides are free to pull in. Straight sides
      carry more, but a bow of shorter waves takes up to a fifth of that strength away. In S355,
      b/t = 46.2 λp. Residual stress is left out.
    x: lambda_p
    y: strength
    symbol: N/(b·t·f_y)
    along: slenderness
    also: [von_karman, winter, schleicher]
    codes: en1993
    lines: bow
    panels: sides
    x_range: [0.4, 2.6]
    y_range: [0.25, 1.05]
    published: chase_strengths
  edges:
    title: Strength of a plate in S355 with a bow of b/200, by its edges
    note: >
      The curves for free and straight sides are for a hinged square. The plate with clamped sides is
      0.66 b long, which is its half-wave. The code takes every side as hinged.
    x: slenderness
    y: strength
    lines: sides
    at: {bow: 0.005}
    compare: clamped
    codes: en1993
    x_range: [20, 120]
    y_range: [0.3, 1.02]
  first_yield:
    title: Collapse and first yield of a hinged plate in S355
    note: Bending makes a face yield before the plate collapses.
    x: slenderness
    y: strength
    also: [first_yield]
    lines: bow
    panels: sides
    x_range: [20, 120]
    y_range: [0.25, 1.02]
