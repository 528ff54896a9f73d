configfile: "config/config.yaml"


include: "workflow/rules/common.smk"
include: "workflow/rules/solve.smk"
include: "workflow/rules/present.smk"


rule all:
    default_target: True
    localrule: True
    input:
        lambda _: project.results(),


onsuccess:
    print(time_by_study(project.began), file=sys.stderr)
