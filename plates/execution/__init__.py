"""Runs batches of work on dask, and starts the clusters for it."""
