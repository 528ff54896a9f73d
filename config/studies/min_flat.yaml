title: The flat that a web in shear needs
topic: Real stiffeners
description: >
  These are the least transverse flats with which a web buckles at the shear stress of one simply supported
  panel. A real flat also resists twisting, which helps most where the least rigidity of a line has a peak.
model: min_flat
fixed: {stiffeners: 2, slenderness: 150}
sweep:
  # These gather at the peak near 0.49 and at the cusp near 1.42.
  panel_aspect: [0.4, 0.43, 0.46, 0.48, 0.49, 0.492, 0.494, 0.496, 0.5, 0.505, 0.51, 0.52, 0.55, 0.57,
                 {from: 0.6, to: 1.2, step: 0.05}, 1.3, 1.4, 1.41, 1.415, 1.42, 1.425, 1.435, 1.44, 1.45,
                 1.5, 1.55, 1.6, 1.7, 1.75, 1.8, 1.85, 1.88, 1.92, 1.95, 1.98, 2]
  faces: [1, 2]
charts:
  height:
    note: >
      These flats reach elastic buckling only. A web that is loaded past it needs stiffeners that
      also carry the tension field.
    x: panel_aspect
    y: height
    also: height_line
    panels: faces
    codes: en1993
  gamma:
    title: The rigidity of the least flat, beside that of the least line
    note: A real flat also resists twisting, which takes the top off the line's peaks.
    x: panel_aspect
    y: gamma
    also: gamma_min
    panels: faces
    log: xy
    codes: en1993
