title: Strength of a plate in compression under its worst bow
topic: Past buckling
description: >
  A long plate buckles in square half-waves, but a bow of shorter ones weakens it more. Each strength
  is the least over half-waves from 0.4 b to b long, all b/200 deep. The plate is in S355, and its
  sides are hinged and stay straight, as between stiffeners. Residual stress is left out, so a welded
  plate is weaker.
model: collapse
fixed: {yield_stress: 355, bow: 0.005, sides: straight, tol: 0.02}
sweep:
  slenderness: [30, 36, 43, 51, 60, 71, 84, 100, 120]
  aspect: [0.4, 0.5, 0.6, 0.75, 1]
derive:
  square:
    formula: strength(aspect=1)
    symbol: square half-waves
    meaning: the strength with a bow in the shape of the buckling mode
  rho:
    formula: en1993(aspect=1)
    symbol: EN 1993-1-5
    meaning: ρ of §4.4
  kept:
    formula: strength / square
    symbol: N/N_square
    meaning: the strength over that with square half-waves
reduce:
  worst: {min: strength, over: aspect}
charts:
  strength:
    from: worst
    x: slenderness
    y: strength
    also: [square, rho]
