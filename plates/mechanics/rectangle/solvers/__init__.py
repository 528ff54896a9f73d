"""Factorisations and eigen-solvers, one for each structure that the matrices can have."""
