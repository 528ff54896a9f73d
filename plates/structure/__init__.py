"""A real panel, its sections, its steel and its stresses. It knows no design code."""
