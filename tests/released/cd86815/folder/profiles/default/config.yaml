cores: all
rerun-incomplete: true
scheduler: greedy  # the default solves a linear program before every job
force-use-threads: true  # jobs then share a few worker processes, and start at once
