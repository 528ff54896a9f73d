"""Discs, rings and sectors."""
