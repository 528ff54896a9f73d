title: What scatter in thickness, yield stress and bow does to a plate's strength
topic: Past buckling
description: >
  The plate is 600 × 10 mm in S355, with hinged sides that stay straight. Its bow has half-waves 0.6 b
  long, which is about the worst length. The distributions are examples, so put in those of your own
  steel and workshop. The sample is small to keep the first run short; more points reuse these, and
  narrow the intervals. Residual stress is left out, so a welded plate is weaker.
model: collapse
fixed: {b: 600, aspect: 0.6, sides: straight, tol: 0.02}
sample:
  points: 32
  seed: 1
  vary:
    t: {normal: [10, 0.3]}
    yield_stress: {lognormal: [390, 25]}
    w0: {lognormal: [2, 1]}
tie: {slenderness: b / t, bow: w0 / b}
derive:
  load:
    formula: strength * b * t * yield_stress / 1000
    symbol: N_u
    meaning: collapse load
    units: kN
sensitivity: [load]
reduce:
  average: {mean: load, over: sample}
  deviation: {std: load, over: sample}
  short: {share: load < 1350, over: sample}
charts:
  load:
    title: Scatter in the collapse load of a 600 × 10 mm plate in S355
    note: &example The thickness t and the bow w0 are in mm. The distributions are examples.
    x: load
  by_thickness:
    title: Collapse load of a 600 × 10 mm plate in S355, against its real thickness
    note: *example
    x: t
    y: load
    x_label: t [mm]
  sensitivity:
    title: What the scatter in a plate's collapse load comes from
    note: *example
    sensitivity: load
