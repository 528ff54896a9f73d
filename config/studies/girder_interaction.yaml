title: Bending with shear in a welded girder, by web slenderness
topic: Code checks
description: >
  The effective widths of EN 1993-1-5, for a web 2000 mm deep with flanges of 500 × 40 mm, in S355 and with a = 1.5 hw.
  A girder holds if its pair of forces lies inside the curve. Shear costs little bending resistance, because the flanges
  carry most of the moment.
model: girder
fixed: {hw: 2000, a: 3000, bf: 500, tf: 40, fy: 355, eta: 1.2}
sweep:
  slenderness: [80, 100, 125, 160, 200]
  # Each direction is a ray from the origin, along which the forces grow until the girder fails.
  direction: [0, 10, 20, {from: 26, to: 66, step: 1}, 70, 75, 80, 85, 90]
  load: [0.6, 1.6]
tie:
  tw: hw / slenderness
  M_Ed: load * cos(radians(direction)) * 16000
  V_Ed: load * sin(radians(direction)) * 4e6 / slenderness**1.5
reduce:
  limit: {greatest: utilisation <= 1, over: load, tol: 0.001}
charts:
  envelope:
    note: A girder holds if its pair of forces lies inside its curve. The slenderness is the web's depth over its thickness.
    from: limit
    x: M_Ed
    y: V_Ed
    along: direction
    lines: slenderness
