"""A folded plate with large deflections and plasticity, followed past its greatest load."""
