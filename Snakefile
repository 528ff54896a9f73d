from snakemake.utils import min_version

min_version("9.27")


configfile: "config/config.yaml"


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/solve.smk"
include: "workflow/rules/further.smk"
include: "workflow/rules/present.smk"


rule all:
    default_target: True
    localrule: True
    input:
        ask.all_results,
        rules.bind_atlas.output,
        rules.compare_with_print.output,


onstart:
    refresh_schemas(Path())


onsuccess:
    steps.crew.close()
    prune_shards(plan)


onerror:
    steps.crew.close()
