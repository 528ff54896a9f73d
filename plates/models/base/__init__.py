"""What models are declared with."""
