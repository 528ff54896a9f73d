"""The closing line that the rules of folders made up to commit 390808a print."""

import time


def time_by_study(since: float) -> str:
    return (
        f"Done in {time.time() - since:.0f} s. This folder holds the rules of an earlier release. "
        "'plates init --upgrade' replaces them with faster ones, and keeps your own files."
    )
