"""Study files, grids, their execution on dask, and the datasets that result."""
