from pathlib import Path

from plates.workflow.run import REFUSAL, Run

jobs = Run(workflow, config)


wildcard_constraints:
    study="[^/]+",
    chart="[^/]+",
    comparison="[^/]+",
    fingerprint="[0-9a-f]{12}",
    shard=r"\d+-\d+",


# With --keep-going, this job stands for a study that was refused, so that only its results fail.
rule refuse:
    localrule: True
    output:
        REFUSAL,
    params:
        reason=lambda wildcards: jobs.refusal(wildcards.number),
    run:
        jobs.refuse(params.reason)
