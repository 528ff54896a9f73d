model: disc_large_deflection
sweep:
  pressure: [1, 10]
  immovable: [true, false]
