# Snakemake looks for its default rule in this file alone.
include: "workflow/Snakefile"


rule all:
    default_target: True
    input:
        PAPER_OUTPUTS,
        rules.summary.output,
        rules.index.output,
        rules.external.output if EXTERNAL else [],
        rules.own_data.input,
