"""The Python interface. `plates` itself offers each name."""
