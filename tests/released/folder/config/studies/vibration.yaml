title: Natural frequencies of rectangular plates
topic: Vibration
description: >
  Nádai's §41. Modes are numbered by frequency, so a curve has a kink where two of them cross.
  `plates solve vibration --plot` draws a mode's nodal lines.
model: vibration
sweep:
  aspect: {from: 0.5, to: 3, points: 61, spacing: log}
  mode: [1, 2, 3, 4, 5]
  edges: [SSSS, SCSC, CCCC, SSSF]
charts:
  frequencies: {x: aspect, y: omega, lines: mode, panels: edges, log: xy}
