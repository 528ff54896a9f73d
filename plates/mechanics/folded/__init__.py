"""A plate and its stiffeners, solved together as a folded plate."""
