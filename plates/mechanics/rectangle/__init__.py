"""The Ritz model of a rectangular plate: its energies, meshes and modes."""
