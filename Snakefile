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


onsuccess:
    print(time_by_study(project.began), file=sys.stderr)
