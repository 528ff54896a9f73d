cores: all
rerun-incomplete: true
scheduler: greedy  # the default solves a linear program before every job
