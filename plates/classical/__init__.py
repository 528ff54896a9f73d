"""Each publication's own method, one module an author."""
