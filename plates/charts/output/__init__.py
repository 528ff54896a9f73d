"""A figure, drawn once into a scene, and that scene as PNG, SVG and PDF."""
