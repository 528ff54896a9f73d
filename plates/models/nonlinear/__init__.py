"""Rectangles with large deflections, past buckling and at collapse."""
