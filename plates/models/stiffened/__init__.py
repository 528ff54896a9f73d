"""Elastic buckling with real stiffeners, as walls of a folded plate."""
