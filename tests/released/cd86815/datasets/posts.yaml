# Its flags are words with spaces.
model: en1993_panel
fixed: {a: 2000, b: 1000, t: 8, fy: 355, tau: 60, n_transverse: 1}
sweep:
  transverse_section: [flat 30x6, flat 70x8, flat 140x14]
