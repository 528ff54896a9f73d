rule validate:
    localrule: True
    input:
        lambda wildcards: jobs.validate_inputs(**wildcards),
    output:
        "results/{study}/shards/{fingerprint}/grid.json",
    log:
        "results/{study}/logs/validate-{fingerprint}.log",
    run:
        jobs.do("validate", log, **wildcards)


rule solve:
    input:
        # Its path holds the fingerprint, so its age says nothing.
        ancient(rules.validate.output[0]),
    output:
        "results/{study}/shards/{fingerprint}/{shard}.npz",
    log:
        "results/{study}/logs/solve-{fingerprint}-{shard}.log",
    threads: lambda wildcards: jobs.threads(**wildcards)
    priority: 1
    resources:
        runtime=lambda wildcards, attempt: attempt * jobs.plan.minutes(**wildcards),
    run:
        jobs.do("solve", log, Path(output[0]))


rule gather:
    input:
        lambda wildcards: jobs.gather_inputs(**wildcards),
    output:
        "results/{study}/dataset.nc",
    log:
        "results/{study}/logs/gather.log",
    priority: 2
    run:
        jobs.do("gather", log, **wildcards)


use rule gather as gather_comparison with:
    output:
        "results/{study}/comparisons/{comparison}.nc",
    log:
        "results/{study}/logs/gather-{comparison}.log",
