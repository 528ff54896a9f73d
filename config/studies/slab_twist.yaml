title: Nádai's tests on twisted steel squares
topic: Slabs
description: >
  Nádai (1925, §14) twisted free steel squares by four corner forces. Each quarter of such a square
  acts as the slab that is sketched. The deflection depends on the product x·y alone, so each of his
  gauges is drawn at the point of the edge y = b with the same product.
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
