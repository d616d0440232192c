# Snakemake looks for its default rule in this file alone.
HAS_OWN_DEFAULT = True


include: "workflow/Snakefile"


rule all:
    default_target: True
    input:
        EVERYTHING,
