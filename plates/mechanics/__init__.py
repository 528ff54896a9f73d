"""Dimensionless plate mechanics on NumPy and SciPy: b = 1, D = 1, stresses in σe."""
