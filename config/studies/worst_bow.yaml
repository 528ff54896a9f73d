title: Strength of a plate in compression under its worst bow
topic: Past buckling
description: >
  A long plate buckles in square half-waves, but a bow of shorter ones weakens it more. Each strength
  is the least over half-waves from 0.35 b to b long, all b/200 deep. The plate is in S355, and its
  sides are hinged and stay straight, as between stiffeners. Residual stress is left out, so a welded
  plate is weaker.
model: collapse
fixed: {yield_stress: 355, bow: 0.005, sides: straight, tol: 0.02}
sweep:
  slenderness: [31.1, 36, 42, 49, 57, 66, 76, 87, 100]
  aspect: [0.35, 0.47, 0.6, 0.75, 1]
derive:
  load:
    formula: strength
    symbol: worst bow
    meaning: the greatest load N over b·t·f_y
  square:
    formula: strength(aspect=1)
    symbol: square half-waves
    meaning: the same, with a bow in the shape of the buckling mode
  rho:
    formula: en1993(aspect=1)
    symbol: EN 1993-1-5
    meaning: ρ of §4.4
reduce:
  worst: {min: load, over: aspect}
charts:
  strength:
    note: >
      The worst bow has half-waves about 0.5 to 0.6 b long. It takes 8% of the strength from a stocky
      plate, and a fifth from a slender one. Below b/t = 80 the plate is then weaker than the code's curve.
    from: worst
    x: slenderness
    y: load
    y_label: $N/(b\,t\,f_y)$
    also: [square, rho]
    x_range: [30, 100]
    y_range: [0.35, 1.02]
