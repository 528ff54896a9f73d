title: Resistance of a girder's web to a patch load
topic: Code checks
description: >
  Section 6 of EN 1993-1-5, for a wheel, a launching shoe or a bearing on a web 2000 mm deep, with flanges of 500 × 40 mm in S355.
  The resistance grows slowly with the bearing, and about with the square of the thickness.
model: girder
fixed: {hw: 2000, a: 3000, bf: 500, tf: 40, fy: 355, F_Ed: 1000}
sweep:
  ss: {from: 0, to: 1000, step: 25}
  tw: [10, 12, 15, 20, 25]
  patch: [a, b, c]
charts:
  resistance:
    note: >
      In type a the web carries the load by shear, in b it passes it to the other flange, and in c the load stands at an
      unstiffened end. The interaction with bending must be checked too.
    x: ss
    y: F_Rd
    lines: tw
    panels: patch
    log: y
