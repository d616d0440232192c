# SAM. The note prints no data, so all but the cod are simulated.

SAM = SETTINGS["nielsen2011"]
SAM_BATCHES = batches("results/nielsen2011/batches/", SAM["simulation"])


rule nielsen2011_random_walk:
    input:
        code=code("nielsen2011/random_walk.py"),
    output:
        example="results/nielsen2011/random_walk.csv",
        scores="results/nielsen2011/estimators.csv",
    log:
        "logs/nielsen2011/random_walk.log",
    conda:
        ENVIRONMENT
    params:
        walk=SAM["random_walk"],
    script:
        "../scripts/nielsen2011/random_walk.py"


rule nielsen2011_simulate:
    input:
        code=code("nielsen2011/simulate.py"),
    output:
        batch="results/nielsen2011/batches/{first}-{last}.csv",
    log:
        "logs/nielsen2011/simulate_{first}-{last}.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        design=SAM["simulation"]["design"],
        seed=SAM["simulation"]["seed"],
    script:
        "../scripts/nielsen2011/simulate.py"


rule nielsen2011_cod:
    input:
        **printed("gudmundsson1994", "table1"),
        gudmundsson=["results/gudmundsson1994/fits.json"] * ("gudmundsson1994" in PAPERS),
        code=code("nielsen2011/cod.py"),
    output:
        fits="results/nielsen2011/cod_fits.json",
        methods="results/nielsen2011/cod_methods.csv",
    log:
        "logs/nielsen2011/cod.log",
    conda:
        ENVIRONMENT
    params:
        cod=SAM["cod"],
        natural_mortality=SETTINGS["gudmundsson1994"]["model"]["natural_mortality"],
    script:
        "../scripts/nielsen2011/cod.py"


rule nielsen2011_audit:
    input:
        **terms("nielsen2011"),
        scores=rules.nielsen2011_random_walk.output.scores,
        batches=SAM_BATCHES,
        code=code("nielsen2011/audit.py"),
    output:
        tables="results/nielsen2011/claims_tables.csv",
        text="results/nielsen2011/claims_text.csv",
        replications="results/nielsen2011/replications.csv",
        recovery="results/nielsen2011/recovery.csv",
    log:
        "logs/nielsen2011/audit.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/nielsen2011/audit.py"


rule nielsen2011_plot:
    input:
        example=rules.nielsen2011_random_walk.output.example,
        replications=rules.nielsen2011_audit.output.replications,
        methods=rules.nielsen2011_cod.output.methods,
        fits=rules.nielsen2011_cod.output.fits,
        code=code("nielsen2011/plot.py"),
    output:
        figures("nielsen2011", "figure1", "recovery", "cod"),
    log:
        "logs/nielsen2011/plot.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/nielsen2011/plot.py"


rule nielsen2011_report:
    input:
        **templates("nielsen2011"),
        **terms("nielsen2011"),
        claims=ledgers("nielsen2011"),
        scores=rules.nielsen2011_random_walk.output.scores,
        recovery=rules.nielsen2011_audit.output.recovery,
        fits=rules.nielsen2011_cod.output.fits,
        methods=rules.nielsen2011_cod.output.methods,
        code=code("nielsen2011/report.py"),
    output:
        report="reports/nielsen2011.md",
    log:
        "logs/nielsen2011/report.log",
    conda:
        ENVIRONMENT
    params:
        walk=SAM["random_walk"],
        study=SAM["simulation"],
        cod=SAM["cod"],
    script:
        "../scripts/nielsen2011/report.py"


rule nielsen2011:
    input:
        SAM_BATCHES,
        rules.nielsen2011_random_walk.output,
        rules.nielsen2011_cod.output,
        rules.nielsen2011_audit.output,
        rules.nielsen2011_plot.output,
        rules.nielsen2011_report.output,
