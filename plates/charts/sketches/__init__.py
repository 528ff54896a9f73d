"""One module for each kind of `Detail`, named after it, with a `draw(axes, values)`."""
