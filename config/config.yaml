# Estimated seconds of work on one core for each solve job.
shard_seconds: 120
