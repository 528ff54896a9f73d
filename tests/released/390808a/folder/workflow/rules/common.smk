import shlex
import sys

from plates.workflow.project import Project
from plates.workflow.timing import time_by_study

project = Project(config, None if workflow.remote_exec else sys.argv[1:])

STEP = f"{shlex.quote(sys.executable)} -m plates.workflow {{log:q}}"


wildcard_constraints:
    study="[^/]+",
    chart="[^/]+",
    comparison="[^/]+",
    fingerprint="[0-9a-f]{12}",
    shard=r"\d+-\d+",


def study_file(wildcards):
    # A parameter, not an input: stamps and fingerprints decide what an edit to it outdates.
    return str(project.files[wildcards.study])
