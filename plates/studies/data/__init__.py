"""Grids, the solving of their points, and the datasets that result."""
