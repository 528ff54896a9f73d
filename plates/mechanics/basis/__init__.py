"""The one-dimensional shape functions of the Ritz method, and their integrals."""
