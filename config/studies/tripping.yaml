title: The slenderness at which flats and tees trip first
topic: Real stiffeners
description: >
  A stiffener below its curve restrains the plating. One above it buckles first, and brings the
  panel below the buckling stress of hinged plating. A flange raises the limit if it is wide enough
  to hold the top of the web over the span.
model: tripping
sweep:
  height: {from: 0.2, to: 0.8, points: 16, spacing: log}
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
