"""Runs one job for the rules that `project` serves: python -m plates.workflow LOG STEP OPTIONS"""

import argparse
import sys
from pathlib import Path

from plates.io.console import spell_out_what_cannot_be_printed
from plates.workflow.logs import JobFailedError, job_log
from plates.workflow.plan import Plan
from plates.workflow.settings import exported_config
from plates.workflow.steps import Steps


def main() -> None:
    spell_out_what_cannot_be_printed()
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("log", type=Path)
    parser.add_argument("step")
    for option in ("--frozen", "--shard", "--dataset"):
        parser.add_argument(option, type=Path)
    parser.add_argument("--name")
    parser.add_argument("--cores", type=int, default=1)
    given = parser.parse_known_args()[0]
    steps, study = Steps(Plan(exported_config()), given.cores), given.log.parts[1]
    try:
        with job_log(given.log, lambda message: print(f"Warning: {message}", file=sys.stderr)):
            match given.step:
                case "validate":
                    steps.validate(study, given.frozen.parent.name)
                case "solve":
                    steps.solve(given.shard)
                case "gather":
                    steps.gather(study, given.dataset.stem * (len(given.dataset.parts) > 3))
                case "table":
                    steps.tabulate(study)
                case "chart":
                    steps.draw(study, given.name)
                case "validation":
                    steps.compare_with_print()
                case "atlas":
                    steps.bind_atlas()
    except JobFailedError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
