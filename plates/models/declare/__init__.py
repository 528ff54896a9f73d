"""What a model's file is written with: the declaration, and parameters that families share."""
