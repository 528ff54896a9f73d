"""Frees the disk of the shards that no dataset can need again. A run does it as it ends."""

import shutil

from plates.studies.spec.study import Study
from plates.workflow.plan import Plan, dataset_path


def prune_shards(plan: Plan) -> None:
    for study in (name for name, read in plan.studies.items() if isinstance(read, Study)):
        grids = plan.grids(study)
        shards = {name: set(map(plan.found, plan.shards(study, name))) for name in grids}
        waiting = (name for name in grids if not all(path.exists() for path in shards[name]))
        if any(not name or plan.found(dataset_path(study, name)).exists() for name in waiting):
            continue  # a grid has yet to take its points from the old ones
        current, results = {own for _, own in grids.values()}, plan.found(f"results/{study}")
        for path in set(results.glob("shards/*/*.npz")).difference(*shards.values()):
            path.unlink(missing_ok=True)
        for old in (path for path in results.glob("shards/[!.]*") if path.name not in current):
            shutil.rmtree(old, ignore_errors=True)
            for record in results.glob(f"*/*-{old.name}*.*"):  # its logs and benchmarks
                record.unlink(missing_ok=True)
