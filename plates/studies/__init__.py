"""Study files, and the datasets that they give."""
