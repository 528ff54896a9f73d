rule draw:
    input:
        unpack(lambda wildcards: project.chart_inputs(**wildcards)),
    output:
        [f"results/{{study}}/{{chart}}.{kind}" for kind in CHART_FORMATS],
    log:
        "results/{study}/logs/draw-{chart}.log",
    params:
        study=study_file,
    shell:
        STEP + " chart --study_file {params.study:q} --name {wildcards.chart:q}"
        " --datasets {input.datasets:q} --files {output:q}"


rule tabulate:
    input:
        "results/{study}/dataset.nc",
    output:
        "results/{study}/table.csv",
    log:
        "results/{study}/logs/tabulate.log",
    shell:
        STEP + " table --dataset {input:q} --file {output:q}"
