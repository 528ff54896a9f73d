from pathlib import Path

from plates.execution.code import code_digest, folder_digest
from plates.workflow.pruning import prune_shards
from plates.workflow.rules import Ask, read_plan
from plates.workflow.steps import Steps
from plates.workflow.template import refresh_schemas

plan = read_plan(config)
ask = Ask(plan)
steps = Steps(plan, lambda: workflow.cores)


wildcard_constraints:
    study="[^/]+",
    chart="[^/]+",
    comparison="[^/]+",
    reduction="[^/]+",
    fit="[^/]+",
    fingerprint="[0-9a-f]{12}",
    shard=r"\d+-\d+",
