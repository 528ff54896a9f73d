"""A nonlinear analysis with imperfections, by EN 1993-1-5, Annex C."""
