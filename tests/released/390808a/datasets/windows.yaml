title: Träger
model: panel
fixed: {TAU: 1}
sweep:
  Aspect: [1, 3/2]
