"""Numerical tools that know nothing of plates: arrays, eigenproblems and error estimates."""
