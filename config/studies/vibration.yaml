title: Natural frequencies of rectangular plates
topic: Vibration
description: >
  The modes are numbered by their frequency, so a curve has a kink where two mode shapes change
  places. Nádai (1925) treats vibrating rectangles in §41.
model: vibration
sweep:
  aspect: {from: 0.5, to: 3, points: 91, spacing: log}
  mode: [1, 2, 3, 4, 5]
  edges: [SSSS, SCSC, CCCC, SSSF]
charts:
  frequencies: {x: aspect, y: omega, lines: mode, panels: edges, log: xy}
