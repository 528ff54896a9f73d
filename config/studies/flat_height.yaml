title: A compressed panel with three flats, by their height
topic: Real stiffeners
description: >
  Low flats bend with the plate. Higher ones hold it, and it buckles between them. Past a height
  that their slenderness sets, the flats themselves trip. Lines that only bend miss both the
  restraint that stocky flats give and the tripping of slender ones.
model: stiffened_panel
fixed:
  {a: 2000, b: 1600, t: 10, sigma_x: 1, n_longitudinal: 3, longitudinal_section: flat 100x10,
   separate: false}
sweep:
  longitudinal_height: {from: 30, to: 240, refine: 0.01}
  longitudinal_slenderness: [10, 15, 20, 25]
comparisons:
  lines: {label: lines that only bend, fixed: {stiffeners: lines}}
charts:
  k:
    note: >
      The axis and the panels set each flat's height and thickness, in place of the section's own. In the stiffener mode the flats trip.
      The code's curve is Annex A's, which covers the overall mode alone. The chart holds for every panel of these proportions.
    x: longitudinal_height
    y: k
    panels: longitudinal_slenderness
    styles: mode
    compare: lines
    codes: en1993
    y_range: [0, 120]
