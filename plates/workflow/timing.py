"""How long each study's jobs took, from the last line of their logs."""

import re
import time
from collections import Counter
from pathlib import Path

import psutil

_LINE = re.compile(r"Job took ([\d.]+) s\.\s*\Z")


def closing_line() -> str:
    return f"Job took {time.time() - psutil.Process().create_time():.1f} s."


def time_by_study(since: float) -> str:
    seconds: Counter[str] = Counter()
    for log in Path("results").glob("**/logs/*.log"):
        if log.stat().st_mtime >= since and (found := _LINE.search(log.read_text("utf-8"))):
            seconds[log.parts[1] if len(log.parts) > 3 else f"({log.stem})"] += float(found[1])  # type: ignore[assignment]
    rows = [f"{spent:8.1f} s  {name}" for name, spent in seconds.most_common()]
    return "\n".join(["Job time by study:", *rows, f"{time.time() - since:8.1f} s  by the clock"])
