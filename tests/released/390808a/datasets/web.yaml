title: A web with two stiffeners
model: shear_web
fixed: {stiffeners: 2}
sweep:
  aspect: {from: 1, to: 2, step: 0.25}
  gamma: [0, {from: 1, to: 100, points: 3, spacing: log}, inf]
comparisons:
  way: {label: Way's series, fixed: {method: way}, sweep: {gamma: [1, 10]}}
charts:
  k: {x: aspect, y: k, lines: gamma, log: y, codes: en1993, compare: way}
