"""A real panel, its critical stresses, and its verification by EN 1993-1-5."""
