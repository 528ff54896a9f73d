"""Elastic and inelastic buckling of rectangles with line stiffeners."""
