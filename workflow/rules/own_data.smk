# The user's own data sets. Nothing that is committed depends on these rules.


# Snakemake deletes a job's outputs before it starts. So the fit's files are not declared, and a
# failed fit leaves an earlier one alone.
rule own_fit:
    input:
        lambda wildcards: OWN_DATA[wildcards.name].files,
        code=code("own_fit.py"),
    output:
        verdict="results/own/{name}/verdict.txt",
    log:
        "logs/own/{name}.log",
    conda:
        ENVIRONMENT
    params:
        fit=lambda wildcards: OWN_DATA[wildcards.name]._asdict(),
    script:
        "../scripts/own_fit.py"


rule own_data:
    input:
        expand(rules.own_fit.output, name=OWN_DATA),
