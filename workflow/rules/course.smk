# The notebooks are not declared as outputs: Snakemake would delete them, with a student's work.
rule course:
    input:
        masters=list((ROOT / "workflow" / "notebooks").glob("*.md")),
    log:
        "logs/course.log",
    conda:
        ENVIRONMENT
    params:
        **SETTINGS["course"],
    script:
        "../scripts/course.py"
