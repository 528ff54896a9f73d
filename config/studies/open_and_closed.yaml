title: Trapezoids against open stiffeners of equal area
topic: Real stiffeners
description: >
  A trapezoid resists twisting and supports the plate along two lines, so it gains most where the
  plate between the stiffeners governs. Its own thin walls set its limit.
model: stiffened_panel
fixed: {a: 4000, b: 2400, t: 12, n_longitudinal: 3, separate: false}
cases:
  - {case: compression, sigma_x: 1, tau: 0}
  - {case: shear, sigma_x: 0, tau: 1}
sweep:
  longitudinal_area: [500, 600, 700, 750, 830, 900, 1000, 1100, 1170, 1250, 1400, 1520, 1550, 1600, 1750,
                      1830, 2000, 2330, 2600, 2670, 2750, 3000, 3100, 3170, 3500, 3830, 4000]
  longitudinal_section: [flat 120x10, tee 150x6x60x8, trapezoid 150x200x100x5]
charts:
  compression: &sheet
    title: Trapezoids against open stiffeners of equal area, in compression
    note: >
      Each section is scaled to the area on the axis. Annex A's curves, thin, cover the overall mode
      alone, and neglect the stiffeners' torsion.
    x: longitudinal_area
    y: k
    lines: longitudinal_section
    styles: mode
    at: {case: compression}
    codes: en1993
  shear:
    <<: *sheet
    title: Trapezoids against open stiffeners of equal area, in shear
    note: >
      Each section is scaled to the area on the axis. Annex A's curves, thin, lie low because they
      neglect the stiffeners' torsion and count only a third of their I.
    at: {case: shear}
