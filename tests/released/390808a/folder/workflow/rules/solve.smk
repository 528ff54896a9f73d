rule validate:
    localrule: True
    output:
        "results/{study}/shards/{fingerprint}/grid.json",
    log:
        "results/{study}/logs/validate-{fingerprint}.log",
    params:
        study=study_file,
    shell:
        STEP + " validate --study_file {params.study:q} --frozen {output:q}"


rule solve:
    input:
        # Its path holds the fingerprint, so its age says nothing.
        ancient(rules.validate.output[0]),
    output:
        "results/{study}/shards/{fingerprint}/{shard}.npz",
    log:
        "results/{study}/logs/solve-{fingerprint}-{shard}.log",
    threads: lambda w: project.threads(w.study, w.fingerprint, w.shard, workflow.cores)
    resources:
        runtime=lambda wildcards, attempt: attempt * project.minutes(**wildcards),
    shell:
        STEP + " solve --frozen {input:q} --shard {output:q} --cores {threads}"


rule gather:
    input:
        unpack(lambda wildcards: project.gather_inputs(**wildcards)),
    output:
        "results/{study}/dataset.nc",
    log:
        "results/{study}/logs/gather.log",
    params:
        study=study_file,
    shell:
        STEP + " gather --study_file {params.study:q} --dataset {output:q}"
        " --frozen {input.frozen:q} --shards {input.shards:q}"


use rule gather as gather_comparison with:
    output:
        "results/{study}/comparisons/{comparison}.nc",
    log:
        "results/{study}/logs/gather-{comparison}.log",
