"""The lightest plate thickness and stiffeners with which each panel of a schedule passes."""
