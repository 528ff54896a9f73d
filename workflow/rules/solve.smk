# Stands for the studies with a mistake. It runs first and alone, and fails with their messages.
rule refuse:
    localrule: True
    output:
        "results/.refused",
    log:
        "results/logs/refuse.log",
    threads: lambda wildcards: workflow.cores
    priority: 100
    run:
        steps.refuse(log=log)


# The fingerprint covers the grid and its model's code, so an edit to either leads to new paths.
rule validate:
    localrule: True
    input:
        study=ask.study_file,
    output:
        grid="results/{study}/shards/{fingerprint}/grid.json",
    log:
        "results/{study}/logs/validate-{fingerprint}.log",
    priority: lambda wildcards: plan.priority(**wildcards)
    run:
        steps.validate(wildcards.study, wildcards.fingerprint, output.grid, log=log)


# What a workflow that uses this one as a module puts before its paths.
plan.prefix = rules.validate.output.grid.rpartition("results/{study")[0]


rule solve:
    input:
        grid=rules.validate.output.grid,
    output:
        shard="results/{study}/shards/{fingerprint}/{shard}.npz",
    log:
        "results/{study}/logs/solve-{fingerprint}-{shard}.log",
    benchmark:
        "results/{study}/benchmarks/solve-{fingerprint}-{shard}.tsv"
    threads: lambda wildcards: plan.threads(**wildcards, cores=workflow.cores)
    priority: lambda wildcards: 1 + plan.priority(**wildcards)
    resources:
        runtime=lambda wildcards, attempt: attempt * plan.minutes(**wildcards),
    run:
        steps.solve(wildcards.study, input.grid, output.shard, threads, log=log)


rule gather:
    input:
        unpack(ask.inputs(plan.dataset_inputs)),
        sources=ask.dataset_sources,
    output:
        dataset="results/{study}/dataset.nc",
        checksum="results/{study}/checksums/dataset.txt",
    log:
        "results/{study}/logs/gather.log",
    benchmark:
        "results/{study}/benchmarks/gather.tsv"
    params:
        attributes=ask.value(plan.dataset_attributes),
        derived=ask.value(plan.derived_outputs),
        code=lambda _: code_digest("plates.studies.data.dataset"),
    priority: lambda wildcards: 2 + plan.priority(**wildcards)
    run:
        steps.gather(input.shards, output.dataset, output.checksum, **wildcards, log=log)


use rule gather as gather_comparison with:
    output:
        dataset="results/{study}/comparisons/{comparison}.nc",
        checksum="results/{study}/checksums/comparison-{comparison}.txt",
    log:
        "results/{study}/logs/gather-{comparison}.log",
    benchmark:
        "results/{study}/benchmarks/gather-{comparison}.tsv"
