"""A study's `reduce`: a dataset with fewer axes, made from another."""
