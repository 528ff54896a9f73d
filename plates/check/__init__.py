"""Real panels and slabs, in real units, from a schedule."""
