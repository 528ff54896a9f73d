cores: all
rerun-incomplete: true
scheduler: greedy  # the default solves a linear program before every job
force-use-threads: true  # jobs then share one dask cluster, and start at once
logger: plates  # a line for each study, in place of a paragraph for each job
# The usual rate. Each finished job goes on waking the scheduler once in every such span.
max-jobs-per-timespan: 2000/20s
