"""Runs batches of work on several cores or machines."""
