model: panel
fixed: {aspect: 1.5, gamma_l: inf}
sweep:
  edges: [SSSS, SCSC]
  longitudinal_at: [[0.5], [0.2, 0.4]]
  sigma_x: [1, -1]
