rule summary:
    input:
        **templates("summary"),
        claims=[path for paper in PAPERS for path in ledgers(paper)],
        terms=[terms(paper)["terms"] for paper in PAPERS],
        code=code("summary.py"),
    output:
        claims="reports/claims.csv",
        report="reports/summary.md",
    log:
        "logs/summary.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/summary.py"
