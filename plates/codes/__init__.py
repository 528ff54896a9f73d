"""Design-code formulae, taken from public transcriptions of the standards."""
