title: Design resistance of unstiffened steel panels
topic: Code checks
description: >
  The reduced stress method of EN 1993-1-5, section 10, on converged critical stresses. A panel holds if its design
  stress lies below the curve. A short panel in compression buckles like a column, and so has little strength past buckling.
model: en1993_panel
fixed: {b: 1000, gamma_M1: 1.1, eta: 1.2}
cases:
  - {name: compression, sigma_x: 100, psi: 1, tau: 0}
  - {name: bending, sigma_x: 100, psi: -1, tau: 0}
  - {name: shear, sigma_x: 0, psi: 1, tau: 100}
sweep:
  slenderness: {from: 20, to: 250, step: 2}
  aspect: [0.25, 0.5, 1, 3]
  fy: [235, 355, 460]
charts:
  compression:
    title: Design resistance of an unstiffened panel in compression
    note: The panel with a/b = 0.25 buckles like a column, and that with 0.5 partly so. A longer panel is at least as strong as the square one. The chart holds for any width b.
    x: slenderness
    y: sigma_x_Rd
    lines: aspect
    panels: fy
    at: {case: compression, aspect: [0.25, 0.5, 1]}
  bending:
    title: Design resistance of an unstiffened web in bending
    note: The stress is that at the compressed edge. The chart holds for any depth b.
    x: slenderness
    y: sigma_x_Rd
    lines: aspect
    panels: fy
    at: {case: bending}
  shear:
    title: Design resistance of an unstiffened web in shear
    note: The end post is not taken as rigid, and the flanges add nothing. The chart holds for any depth b.
    x: slenderness
    y: tau_Rd
    lines: aspect
    panels: fy
    at: {case: shear}
  utilisation:
    title: Utilisation of an unstiffened panel under a stress of 100 MPa
    note: The utilisation grows in proportion to the stress, and must not exceed 1. The chart holds for any width b.
    x: slenderness
    y: utilisation
    lines: aspect
    panels: [fy, case]
    at: {case: [compression, shear]}
