title: The flat that a web in shear needs
topic: Real stiffeners
description: >
  These are the least transverse flats with which a web buckles at the shear stress of one simply supported
  panel. A real flat also resists twisting, which helps most where the least rigidity of a line has a peak.
model: min_flat
fixed: {stiffeners: 2, slenderness: 150}
sweep:
  panel_aspect: [0.4, 0.43, 0.46, 0.49, 0.52, 0.55, 0.6, 0.65, 0.7, {from: 0.8, to: 2, step: 0.1}]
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
