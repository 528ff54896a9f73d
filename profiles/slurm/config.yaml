# snakemake --workflow-profile profiles/slurm
executor: slurm
jobs: 100
latency-wait: 60
retries: 1
rerun-incomplete: true
logger: plates
# The usual rate. Each finished job goes on waking the scheduler once in every such span.
max-jobs-per-timespan: 2000/20s
default-resources:
  mem_mb: 1000
  runtime: 15
  # slurm_partition: compute
  # slurm_account: my_project
# Many one-core jobs get through a queue soonest. Their run time follows from each shard's cost.
set-threads:
  solve: 1
set-resources:
  solve:
    mem_mb: 3000
  gather:
    mem_mb: 3000
    runtime: 60
  reduce:
    mem_mb: 3000
    runtime: 60
  tabulate:
    runtime: 30
  draw:
    mem_mb: 2000
