"""A design code's verdict on a real structure, as a model to sweep."""
