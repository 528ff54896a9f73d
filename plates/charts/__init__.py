"""Charts. They read datasets and solve nothing."""
