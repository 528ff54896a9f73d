title: The flat that a web in shear needs
topic: Real stiffeners
description: >
  The least transverse flats with which a web buckles at the shear stress of one simply supported
  panel. A real flat also resists twisting, so it can be lower than the least rigidity of a line
  would make it.
model: min_flat
fixed: {stiffeners: 2}
sweep:
  panel_aspect: {from: 0.4, to: 2, points: 9, spacing: log}
  slenderness: [100, 200]
  faces: [1, 2]
charts:
  height:
    note: >
      These flats reach elastic buckling only. A web that is loaded past it needs stiffeners that
      also carry the tension field.
    x: panel_aspect
    y: height
    also: height_line
    panels: [slenderness, faces]
    codes: en1993
  gamma:
    title: The rigidity of the least flat, beside that of the least line
    x: panel_aspect
    y: gamma
    also: gamma_min
    panels: [slenderness, faces]
    log: xy
    codes: en1993
