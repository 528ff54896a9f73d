title: Interaction of σx, σy and τ
topic: Combined stresses
description: >
  The contours give the shear stress that buckles a panel while it carries σx and σy. The shear
  stress falls to zero just past the last contour, where σx and σy alone buckle the panel.
model: interaction
sweep:
  aspect: [1, 2]
  sigma_x: {from: -2, to: 4.5, step: 0.1}
  sigma_y: {from: -1, to: 4, step: 0.05}
charts:
  tau:
    note: >
      Left: the converged solution. Right: eq. 10.6 of EN 1993-1-5, drawn for compression only.
    x: sigma_x
    y: sigma_y
    z: k
    panels: aspect
    levels: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
    codes: en1993
