"""The reduced stress method of section 10, on converged critical stresses."""
