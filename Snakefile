configfile: "config/config.yaml"


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/solve.smk"
include: "workflow/rules/present.smk"


rule all:
    default_target: True
    localrule: True
    input:
        rules.bind_atlas.output,
        rules.compare_with_print.output,


onstart:
    jobs.display.start()


onsuccess:
    jobs.display.finish(succeeded=True)


onerror:
    jobs.display.finish(succeeded=False)
