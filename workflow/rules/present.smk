rule draw:
    input:
        unpack(ask.inputs(plan.chart_inputs)),
    output:
        png=report(
            "results/{study}/{chart}.png",
            caption="../report/chart.rst",
            category=lambda wildcards: plan.study(wildcards.study).topic or "Other studies",
            labels={"study": "{study}", "chart": "{chart}"},
        ),
        svg="results/{study}/{chart}.svg",
        pdf="results/{study}/{chart}.pdf",
        caption="results/{study}/{chart}.txt",
        curves="results/{study}/curves/{chart}.csv",
        download="results/{study}/downloads/{study}-{chart}.csv",
        readout="results/{study}/readouts/{chart}.json",
    log:
        "results/{study}/logs/draw-{chart}.log",
    benchmark:
        "results/{study}/benchmarks/draw-{chart}.tsv"
    params:
        description=ask.value(plan.chart_description),
        caption=ask.value(plan.caption),
        files=ask.value(plan.chart_files),
        code=lambda _: folder_digest("charts", "codes", "published"),
    priority: lambda wildcards: 3 + plan.priority(**wildcards)
    run:
        steps.draw(wildcards.study, wildcards.chart, input, output, log=log)


rule tabulate:
    input:
        unpack(ask.inputs(plan.table_inputs)),
    output:
        table="results/{study}/table.csv",
    log:
        "results/{study}/logs/tabulate.log",
    benchmark:
        "results/{study}/benchmarks/tabulate.tsv"
    params:
        code=lambda _: code_digest("plates.studies.data.table"),
    priority: 3
    run:
        steps.tabulate(wildcards.study, input.dataset, output.table, log=log)


rule compare_with_print:
    output:
        page=report(
            "results/validation.html", caption="../report/validation.rst", category="Validation"
        ),
        rows="results/validation.csv",
    log:
        "results/logs/validation.log",
    benchmark:
        "results/benchmarks/validation.tsv"
    params:
        solvers=ask.value(plan.validated_solvers),
        code=lambda _: folder_digest("published", "reports"),
    priority: 9  # the longest single job; started late, it would leave the other cores idle
    run:
        steps.compare_with_print(output.page, output.rows, log=log)


rule bind_atlas:
    input:
        files=ask.all_results,
        rows=rules.compare_with_print.output.rows,
    output:
        page="results/index.html",
        handbook="results/handbook.pdf",
    log:
        "results/logs/atlas.log",
    benchmark:
        "results/benchmarks/atlas.tsv"
    params:
        description=ask.value(plan.atlas_description),
        code=lambda _: folder_digest("reports"),
    run:
        steps.bind_atlas(input.rows, output.page, output.handbook, log=log)
