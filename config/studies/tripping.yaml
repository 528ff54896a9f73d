title: The slenderness at which flats and tees trip first
topic: Real stiffeners
description: >
  A stiffener below its curve restrains the plating. One above it buckles first, and brings the
  panel below the buckling stress of hinged plating. A flange raises the limit if it is wide enough
  to hold the top of the web over the span.
model: tripping
sweep:
  # These gather at the cusps. `refine` would find them too, with several times as many points.
  height: [0.2, 0.205, 0.21, 0.217, 0.2195, 0.222, 0.225, 0.23, 0.235, 0.24, 0.25, 0.26, 0.264, 0.267,
           0.27, 0.28, 0.3, 0.31, 0.314, 0.3175, 0.34, 0.36, 0.365, 0.37, 0.376, 0.4, 0.41, 0.42, 0.43,
           0.44, 0.46, 0.48, 0.505, 0.54, 0.556, 0.56, 0.565, 0.59, 0.62, 0.65, 0.665, 0.68, 0.7, 0.71,
           0.74, 0.75, 0.76, 0.77, 0.79, 0.8]
  slenderness: [30, 45, 60, 80]
  flange_width: [0, 0.2, 0.4]
charts:
  flats:
    title: The slenderness at which a flat trips first
    note: >
      Above its curve a flat buckles before its plating. This is an elastic limit. The code's
      rule against tripping also asks for a flat no more slender than 10.6 in S355.
    x: height
    y: web_slenderness
    lines: slenderness
    at: {flange_width: 0}
  tees:
    title: The slenderness at which a tee trips first
    note: >
      Above its curve a tee buckles before its plating. On the level curves its web buckles, and on
      the lower, wavy ones the whole tee trips. This is an elastic limit, and the code's rule against tripping asks for more.
    x: height
    y: web_slenderness
    lines: slenderness
    panels: flange_width
    at: {flange_width: [0.2, 0.4]}
