"""What this family's models have in common."""
