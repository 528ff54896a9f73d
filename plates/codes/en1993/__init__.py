"""EN 1993-1-5: its formulae, and a folder for each method of verification."""
