title: Design resistance under direct stress and shear together
topic: Code checks
description: >
  The reduced stress method of EN 1993-1-5, section 10, on converged critical stresses. A panel holds if its pair of design
  stresses lies inside the envelope for its b/t.
model: en1993_panel
fixed: {b: 1000, aspect: 1.5, fy: 355, gamma_M1: 1.1, eta: 1.2}
# The last point is pure shear.
tie: {sigma_x: "where(tau < 100000, 100, 0)"}
sweep:
  # Only the ratio of τ to σx matters, since both grow until the utilisation is 1.
  tau: [0, 2, 4, 6, 8, {from: 10, to: 400, points: 45, spacing: log}, 600, 1000, 3000, 100000]
  slenderness: [30, 50, 70, 100, 150, 200]
  psi: [1, -1]
charts:
  envelope:
    note: A panel holds if its pair of design stresses lies inside its curve. The chart holds for any width b.
    x: sigma_x_Rd
    y: tau_Rd
    along: tau
    lines: slenderness
    panels: psi
