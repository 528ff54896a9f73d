"""Snakemake's logger plugin for plates: `snakemake --logger plates`.

Snakemake imports it whenever it starts, so it imports nothing of plates.
"""

from snakemake_logger_plugin_plates.display import Display as LogHandler

__all__ = ["LogHandler"]
