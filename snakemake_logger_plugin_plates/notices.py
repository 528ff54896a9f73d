"""What the workflow tells the display, beyond Snakemake's own events.

Without the plugin, Python prints the warnings and drops the rest.
"""

import logging
from typing import Any

NOTICES = logging.getLogger(__name__)
NOTICES.setLevel(logging.INFO)
NOTICES.propagate = False
NO_SUCH_RESULT = "no such result: "  # begins the name of a missing input that stands for a message


def warn(message: str) -> None:
    NOTICES.warning("Warning: %s", message)


def tell(kind: str, message: str = "", **facts: Any) -> None:
    NOTICES.info("%s", message, extra={"notice": kind, "facts": facts})
