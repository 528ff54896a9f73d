# yaml-language-server: $schema=schemas/settings.schema.json

# The folder of study files.
studies: config/studies

# Estimated seconds of work on one core for each solve job.
shard_seconds: 120

# Where the run's dask workers are: local (on this machine), the address of a running scheduler,
# or slurm, pbs or lsf.
scheduler: local

# For slurm, pbs and lsf: the workers to ask for, one a core, and dask-jobqueue's options for a job.
# workers: 64
# jobqueue: {cores: 16, memory: 32GB, walltime: "01:00:00", interface: ib0}

# Serves dask's dashboard on this machine, at port 8787.
# dashboard: true
