# Walleye pollock: catch at length. Column 1 of Table 1 is the truth that every job starts from.

POLLOCK = SETTINGS["sullivan1992"]
POLLOCK_STUDY = POLLOCK["simulation"]
POLLOCK_BATCHES = batches("results/sullivan1992/batches/", POLLOCK_STUDY)


rule sullivan1992_design:
    input:
        **printed("sullivan1992", "table1"),
        code=code("sullivan1992/design.py"),
    output:
        **tables("sullivan1992", "table2"),
        designs="results/sullivan1992/designs.csv",
        least_squares="results/sullivan1992/least_squares_design.csv",
        catches="results/sullivan1992/catches.csv",
    log:
        "logs/sullivan1992/design.log",
    conda:
        ENVIRONMENT
    params:
        design=POLLOCK["design"],
        variants=POLLOCK["sensitivity"],
    script:
        "../scripts/sullivan1992/design.py"


rule sullivan1992_fit:
    input:
        **printed("sullivan1992", "table1"),
        code=code("sullivan1992/fit.py"),
    output:
        **tables("sullivan1992", "table1"),
        fits="results/sullivan1992/simulated_fits.json",
        abundance="results/sullivan1992/abundance.csv",
    log:
        "logs/sullivan1992/fit.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        design=POLLOCK["design"],
        seed=POLLOCK_STUDY["seed"],
        floors=POLLOCK_STUDY["floors"],
    script:
        "../scripts/sullivan1992/fit.py"


rule sullivan1992_simulate:
    input:
        **printed("sullivan1992", "table1"),
        code=code("sullivan1992/simulate.py"),
    output:
        batch="results/sullivan1992/batches/{first}-{last}.csv",
    log:
        "logs/sullivan1992/simulate_{first}-{last}.log",
    priority: 2  # the longest jobs
    conda:
        ENVIRONMENT
    params:
        design=POLLOCK["design"],
        seed=POLLOCK_STUDY["seed"],
        floors=POLLOCK_STUDY["floors"],
    script:
        "../scripts/sullivan1992/simulate.py"


rule sullivan1992_audit_tables:
    input:
        **printed("sullivan1992", "table1", "table2"),
        **terms("sullivan1992"),
        designs=rules.sullivan1992_design.output.designs,
        least_squares=rules.sullivan1992_design.output.least_squares,
        code=code("sullivan1992/audit_tables.py"),
    output:
        claims="results/sullivan1992/claims_tables.csv",
        cells="results/sullivan1992/cells.csv",
        sensitivity="results/sullivan1992/sensitivity.csv",
    log:
        "logs/sullivan1992/audit_tables.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/sullivan1992/audit_tables.py"


rule sullivan1992_audit_text:
    input:
        **printed("sullivan1992", "table1", "table2"),
        **terms("sullivan1992"),
        our_table2=rules.sullivan1992_design.output.table2,
        batches=POLLOCK_BATCHES,
        code=code("sullivan1992/audit_text.py"),
    output:
        claims="results/sullivan1992/claims_text.csv",
        replications="results/sullivan1992/replications.csv",
    log:
        "logs/sullivan1992/audit_text.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/sullivan1992/audit_text.py"


rule sullivan1992_plot:
    input:
        fits=rules.sullivan1992_fit.output.fits,
        abundance=rules.sullivan1992_fit.output.abundance,
        cells=rules.sullivan1992_audit_tables.output.cells,
        replications=rules.sullivan1992_audit_text.output.replications,
        code=code("sullivan1992/plot.py"),
    output:
        figures("sullivan1992", "figure1", "figure2", "agreement", "recruitment", "abundance"),
    log:
        "logs/sullivan1992/plot.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/sullivan1992/plot.py"


rule sullivan1992_report:
    input:
        **templates("sullivan1992"),
        **printed("sullivan1992", "table1"),
        **terms("sullivan1992"),
        claims=ledgers("sullivan1992"),
        catches=rules.sullivan1992_design.output.catches,
        our_table1=rules.sullivan1992_fit.output.table1,
        fits=rules.sullivan1992_fit.output.fits,
        cells=rules.sullivan1992_audit_tables.output.cells,
        sensitivity=rules.sullivan1992_audit_tables.output.sensitivity,
        replications=rules.sullivan1992_audit_text.output.replications,
        code=code("sullivan1992/report.py"),
    output:
        report="reports/sullivan1992.md",
    log:
        "logs/sullivan1992/report.log",
    conda:
        ENVIRONMENT
    params:
        design=POLLOCK["design"],
        study=POLLOCK_STUDY,
    script:
        "../scripts/sullivan1992/report.py"


rule sullivan1992:
    input:
        POLLOCK_BATCHES,
        rules.sullivan1992_design.output,
        rules.sullivan1992_fit.output,
        rules.sullivan1992_audit_tables.output,
        rules.sullivan1992_audit_text.output,
        rules.sullivan1992_plot.output,
        rules.sullivan1992_report.output,
