rule draw:
    input:
        lambda wildcards: jobs.chart_inputs(**wildcards),
    output:
        files=[
            report(
                "results/{study}/{chart}.png",
                caption="../report/chart.rst",
                category=lambda wildcards: jobs.plan.study(wildcards.study).topic or "Other studies",
                labels={"study": "{study}", "chart": "{chart}"},
            ),
            "results/{study}/{chart}.svg",
            "results/{study}/{chart}.pdf",
        ],
        readout="results/{study}/readouts/{chart}.json",
    log:
        "results/{study}/logs/draw-{chart}.log",
    params:
        caption=lambda wildcards: jobs.caption(**wildcards),
    priority: 3
    run:
        jobs.do("draw", log, **wildcards)


rule tabulate:
    input:
        lambda wildcards: jobs.table_inputs(**wildcards),
    output:
        "results/{study}/table.csv",
    log:
        "results/{study}/logs/tabulate.log",
    priority: 3
    run:
        jobs.do("tabulate", log, **wildcards)


rule compare_with_print:
    input:
        lambda _: jobs.validation_inputs(),
    output:
        page=report(
            "results/validation.html", caption="../report/validation.rst", category="Validation"
        ),
        rows="results/validation.csv",
    log:
        "results/logs/validation.log",
    run:
        jobs.do("compare_with_print", log)


rule bind_atlas:
    input:
        lambda _: jobs.atlas_inputs(),
    output:
        page="results/index.html",
        handbook="results/handbook.pdf",
    log:
        "results/logs/atlas.log",
    run:
        jobs.do("bind_atlas", log)
