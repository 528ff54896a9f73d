"""Elastic buckling of rectangles, with stiffeners as lines."""
