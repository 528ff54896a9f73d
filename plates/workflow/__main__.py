"""Runs one step for a rule: python -m plates.workflow LOG STEP --ARGUMENT VALUE..."""

import argparse
import errno
import gc
import inspect
import logging
import shutil
import sys
import traceback
import typing
from pathlib import Path

from plates.errors import InputError
from plates.io.console import spell_out_what_cannot_be_printed
from plates.workflow import steps
from plates.workflow.timing import closing_line

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_ROOM = 100_000  # bytes; NetCDF reports a full disk as an error of its own


def main() -> None:
    gc.set_threshold(200_000)  # else collections take a fifth of a short job's imports
    spell_out_what_cannot_be_printed()
    log, name, *arguments = sys.argv[1:]
    step = getattr(steps, name)
    parser = argparse.ArgumentParser(name)
    for parameter in inspect.signature(step).parameters.values():
        items = typing.get_args(parameter.annotation)
        kind, count = (items[0], "*") if items else (parameter.annotation, None)
        parser.add_argument(f"--{parameter.name}", type=kind, nargs=count, required=True)
    file = logging.FileHandler(log, "w", encoding="utf-8")
    logging.basicConfig(format="%(message)s", handlers=[file, logging.StreamHandler()])
    logging.getLogger("plates").setLevel(logging.INFO)
    logging.captureWarnings(True)
    logging.raiseExceptions = False  # a full disk must not bury its own message
    try:
        step(**vars(parser.parse_args(arguments)))
        file.handle(logging.makeLogRecord({"msg": closing_line()}))
        gc.freeze()  # spares the last collection, at exit
    except InputError as error:
        logging.error("Error: %s", error)
        sys.exit(1)
    except Exception as error:
        if (
            shutil.disk_usage(Path(log).parent).free < _NO_ROOM
            or getattr(error, "errno", 0) in _FULL
        ):
            logging.error("Error: the disk is full. Free some space and run snakemake again.")
            sys.exit(1)
        logging.error("Error: %s failed: %s. The details are in %s.", name, error, log)
        with Path(log).open("a", encoding="utf-8") as details:
            traceback.print_exc(file=details)
        sys.exit(1)


if __name__ == "__main__":
    main()
