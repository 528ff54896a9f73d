"""Discs and rings, on one radial basis. Lengths are in the outer radius."""
