"""Plates in bending, in vibration and in plane stress."""
