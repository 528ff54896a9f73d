"""Plates of fibre-reinforced plies, and other anisotropic plates, in real units."""
