"""Von Kármán's equations for a rectangle, by the Ritz method in u, v and w.

The width b, the thickness t and Young's modulus are all 1. So w is in t, u and v are in t²/b,
strains are in t²/b², and stresses are in Et²/b².
"""
