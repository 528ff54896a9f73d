"""Values read back from a dataset: at a point, along a slice, or in reverse."""
