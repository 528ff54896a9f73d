title: Interaction of σx, σy and τ
topic: Combined stresses
description: >
  Contours of the shear stress that buckles a simply supported panel while it carries σx and σy. In
  the blank corner those two alone buckle it.
model: interaction
sweep:
  aspect: [1, 2]
  sigma_x: {from: -2, to: 4.5, step: 0.1}
  sigma_y: {from: -1, to: 4, step: 0.1}
charts:
  tau: {x: sigma_x, y: sigma_y, z: k, panels: aspect, levels: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], codes: en1993}
