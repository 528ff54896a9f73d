"""Rectangular plates in bending, on the basis and energies of the buckling solver."""
