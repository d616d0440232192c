# What joins the papers: the ledger, its summary, and the referee's page.


rule summary:
    input:
        **templates("summary"),
        terms=reviewed(PAPERS)["terms"],
        reviews=reviewed(PAPERS)["reviews"],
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
        lineage=lambda _: lineage(all_rules(workflow), EXHIBITS, ROOT),
    script:
        "../scripts/summary.py"


rule index:
    input:
        **reviewed(PAPERS),
        claims=[rules.summary.output.claims],
        code=code("index.py"),
    output:
        page="reports/index.html",
        counts="results/verdicts.txt",
    log:
        "logs/index.log",
    conda:
        ENVIRONMENT
    params:
        lineage=lambda _: sources_of(PAPERS),
        settings={paper: SETTINGS[paper] for paper in PAPERS},
        commit=lambda _: commit(ROOT),
    script:
        "../scripts/index.py"


rule paper_page:
    input:
        unpack(lambda wildcards: reviewed([wildcards.paper])),
        claims=lambda wildcards: ledgers(wildcards.paper),
        code=code("index.py"),
    output:
        page="reports/{paper}.html",
        counts="results/{paper}/verdicts.txt",
    log:
        "logs/{paper}/page.log",
    wildcard_constraints:
        paper="|".join(PAPERS),
    conda:
        ENVIRONMENT
    params:
        lineage=lambda wildcards: sources_of([wildcards.paper]),
        settings=lambda wildcards: {wildcards.paper: SETTINGS[wildcards.paper]},
        commit=lambda _: commit(ROOT),
    script:
        "../scripts/index.py"


# A whole run has one page for all the papers. A paper's own target also gives a page for it alone.
PAPER_OUTPUTS = [path for paper in PAPERS for path in getattr(rules, paper).input]
for paper in PAPERS:
    add_input(getattr(rules, paper), f"reports/{paper}.html")
