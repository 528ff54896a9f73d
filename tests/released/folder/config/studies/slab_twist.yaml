title: Nádai's tests on twisted steel squares
topic: Slabs
description: >
  His §14. Four corner forces twist a free square; each quarter acts as this slab. The deflection
  grows with x·y alone, so each gauge stands at the point of y = b with the same product.
model: slab
fixed: {aspect: 1, edges: SSFF, load: point, load_x: 1, load_y: 1, at_y: 1, tol: 1e-3}
sweep:
  at_x: {from: 0, to: 0.75, points: 4}
charts:
  deflection:
    note: The plates were 5, 10 and 15 mm thick. The thickest lies up to 5% above thin-plate theory.
    x: at_x
    y: w_at
    published: nadai_twist_tests
