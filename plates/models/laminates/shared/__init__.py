"""What the models of laminates share."""
