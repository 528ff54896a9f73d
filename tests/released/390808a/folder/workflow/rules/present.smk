rule draw:
    input:
        unpack(lambda wildcards: project.chart_inputs(**wildcards)),
    output:
        files=[
            report(
                "results/{study}/{chart}.png",
                caption="../report/chart.rst",
                category=lambda wildcards: project.study(wildcards.study).topic or "Other studies",
                labels={"study": "{study}", "chart": "{chart}"},
            ),
            "results/{study}/{chart}.svg",
            "results/{study}/{chart}.pdf",
        ],
        readout="results/{study}/readouts/{chart}.json",
    log:
        "results/{study}/logs/draw-{chart}.log",
    params:
        study=study_file,
        caption=lambda wildcards: project.caption(**wildcards),
    shell:
        STEP + " chart --study_file {params.study:q} --name={wildcards.chart:q}"
        " --datasets {input.datasets:q} --files {output.files:q} --readout {output.readout:q}"


rule tabulate:
    input:
        "results/{study}/dataset.nc",
    output:
        "results/{study}/table.csv",
    log:
        "results/{study}/logs/tabulate.log",
    shell:
        STEP + " table --dataset {input:q} --file {output:q}"


rule compare_with_print:
    input:
        lambda _: project.validation_stamp(),
    output:
        page=report(
            "results/validation.html", caption="../report/validation.rst", category="Validation"
        ),
        rows="results/validation.csv",
    log:
        "results/logs/validation.log",
    shell:
        STEP + " validation --page {output.page:q} --rows {output.rows:q}"


rule bind_atlas:
    input:
        unpack(lambda _: project.atlas_inputs()),
        rows=rules.compare_with_print.output.rows,
    output:
        page="results/index.html",
        handbook="results/handbook.pdf",
    log:
        "results/logs/atlas.log",
    params:
        studies=lambda _: [str(path) for path in project.files.values()],
    shell:
        STEP + " atlas --study_files {params.studies:q} --rows {input.rows:q}"
        " --page {output.page:q} --handbook {output.handbook:q}"
