rule reduce:
    input:
        unpack(ask.inputs(plan.reduction_inputs)),
    output:
        dataset="results/{study}/reduced/{reduction}.nc",
        table="results/{study}/reduced/{reduction}.csv",
    log:
        "results/{study}/logs/reduce-{reduction}.log",
    benchmark:
        "results/{study}/benchmarks/reduce-{reduction}.tsv"
    params:
        description=ask.value(plan.reduction_description),
        code=lambda _: code_digest("plates.studies.data.reductions.run"),
    threads: lambda wildcards: plan.reduction_threads(**wildcards, cores=workflow.cores)
    priority: 2
    run:
        steps.reduce(input.dataset, output.dataset, output.table, threads, **wildcards, log=log)


rule fit:
    input:
        unpack(ask.inputs(plan.fit_inputs)),
    output:
        fit="results/{study}/fits/{fit}.json",
    log:
        "results/{study}/logs/fit-{fit}.log",
    benchmark:
        "results/{study}/benchmarks/fit-{fit}.tsv"
    params:
        description=ask.value(plan.fit_description),
        code=lambda _: code_digest("plates.studies.data.fit"),
    priority: 2
    run:
        steps.fit(input.dataset, output.fit, **wildcards, log=log)


rule sensitivity:
    input:
        unpack(ask.inputs(plan.sensitivity_inputs)),
    output:
        table="results/{study}/sensitivity.csv",
    log:
        "results/{study}/logs/sensitivity.log",
    benchmark:
        "results/{study}/benchmarks/sensitivity.tsv"
    params:
        outputs=ask.value(plan.sensitivity_outputs),
        code=lambda _: code_digest("plates.studies.data.sensitivity"),
    priority: 2
    run:
        steps.sensitivity(input.dataset, output.table, **wildcards, log=log)
