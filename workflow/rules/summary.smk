# What joins the papers: the ledger, its summary, and the referee's page.

REVIEWED = [path for paper in PAPERS for path in (*ledgers(paper), f"reports/{paper}.md")]
REVIEW_INPUTS = {
    "terms": [terms(paper)["terms"] for paper in PAPERS],
    "reviews": list(REVIEW_FILES.values()),
}


rule summary:
    input:
        **templates("summary"),
        **REVIEW_INPUTS,
        exhibits_template=templates("exhibits")["template"],
        claims=[path for paper in PAPERS for path in ledgers(paper)],
        code=code("summary.py"),
    output:
        claims=report("reports/claims.csv", caption="../report/claims.rst", category="Ledger"),
        report="reports/summary.md",
        exhibits="reports/exhibits.md",
    log:
        "logs/summary.log",
    conda:
        ENVIRONMENT
    params:
        lineage=lambda _: lineage(workflow.rules, EXHIBITS, ROOT),
    script:
        "../scripts/summary.py"


rule index:
    input:
        **REVIEW_INPUTS,
        claims=rules.summary.output.claims,
        reports=expand("reports/{paper}.md", paper=PAPERS),
        exhibits=list(EXHIBITS),
        data=[path for paper in PAPERS for path in (ROOT / "data" / paper).glob("*.csv")],
        templates=[*PACKAGE.glob("report/templates/*"), *PACKAGE.glob("audit/templates/*")],
        code=code("index.py"),
    output:
        page="reports/index.html",
        counts="results/verdicts.txt",
    log:
        "logs/index.log",
    conda:
        ENVIRONMENT
    params:
        lineage=lambda _: lineage(workflow.rules, [*EXHIBITS, *REVIEWED], ROOT),
        settings={paper: SETTINGS[paper] for paper in PAPERS},
        commit=lambda _: commit(ROOT),
    script:
        "../scripts/index.py"
