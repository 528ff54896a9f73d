# The folder of study files.
studies: config/studies

# Estimated seconds of work on one core for each solve job.
shard_seconds: 120

# Where a solve job runs its batches: processes (on its own machine), local (a dask.distributed
# cluster there), the address of a running dask scheduler, or slurm, pbs or lsf.
scheduler: processes

# For slurm, pbs and lsf: the workers to ask for, one a core, and dask-jobqueue's options for a job.
# workers: 64
# jobqueue: {cores: 16, memory: 32GB, walltime: "01:00:00", interface: ib0}
