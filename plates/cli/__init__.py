"""The `plates` command: one file for each of its commands, and what they print with."""

from plates.cli.app import main

__all__ = ["main"]
