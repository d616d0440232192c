# Yellowfin tuna: the delay-difference model by Kalman filter and least squares.

TUNA = SETTINGS["kimura1996"]
STUDY = TUNA["simulation"]
TUNA_TABLES = {"table2": ["S1", "S2", "S3"], "table3": ["SP1"], "table4": ["SP2"]}
METHODS = {"SP1": ["filter"]}  # the paper fits every other scenario both ways
SCENARIOS = {
    name: STUDY["design"]
    | changes
    | {"name": name, "methods": METHODS.get(name, ["filter", "least_squares"])}
    for name, changes in STUDY["scenarios"].items()
}
BATCHES = [
    path for name in SCENARIOS for path in batches(f"results/kimura1996/batches/{name}_", STUDY)
]


rule kimura1996_fit:
    input:
        **printed("kimura1996", "table1"),
        code=code("kimura1996/fit.py"),
    output:
        fits="results/kimura1996/fits.json",
        rescaled_fits="results/kimura1996/rescaled_fits.json",
    log:
        "logs/kimura1996/fit.log",
    conda:
        ENVIRONMENT
    params:
        tuna=TUNA["tuna"],
    script:
        "../scripts/kimura1996/fit.py"


rule kimura1996_profile_ratio:
    input:
        **printed("kimura1996", "table1"),
        code=code("kimura1996/profile_ratio.py"),
    output:
        ratio_profiles="results/kimura1996/ratio_profiles.csv",
    log:
        "logs/kimura1996/profile_ratio.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        tuna=TUNA["tuna"],
        profile=TUNA["ratio_profile"],
        scenario=SCENARIOS[TUNA["ratio_profile"]["scenario"]],
    script:
        "../scripts/kimura1996/profile_ratio.py"


rule kimura1996_simulate:
    input:
        code=code("kimura1996/simulate.py"),
    output:
        batch="results/kimura1996/batches/{scenario}_{first}-{last}.csv",
    log:
        "logs/kimura1996/simulate_{scenario}_{first}-{last}.log",
    priority: 1  # the longest chain of jobs starts here
    conda:
        ENVIRONMENT
    params:
        scenario=lambda wildcards: SCENARIOS[wildcards.scenario],
        error_years=STUDY["error_years"],
        runaway=STUDY["runaway"],
    script:
        "../scripts/kimura1996/simulate.py"


# Not in the default run, and read by no other rule.
rule kimura1996_two_stage:
    input:
        code=code("kimura1996/two_stage.py"),
    output:
        table="results/kimura1996/two_stage.csv",
    log:
        "logs/kimura1996/two_stage.log",
    conda:
        ENVIRONMENT
    params:
        scenarios=SCENARIOS,
        search=lambda _: TUNA["two_stage"],
        runaway=STUDY["runaway"],
    script:
        "../scripts/kimura1996/two_stage.py"


rule kimura1996_summarise:
    input:
        batches=BATCHES,
        code=code("kimura1996/summarise.py"),
    output:
        **tables("kimura1996", "table2", "table3", "table4"),
        replications="results/kimura1996/replications.csv",
    log:
        "logs/kimura1996/summarise.log",
    conda:
        ENVIRONMENT
    params:
        tables=TUNA_TABLES,
    script:
        "../scripts/kimura1996/summarise.py"


rule kimura1996_audit_tables:
    input:
        **printed("kimura1996", "table2", "table3", "table4"),
        **terms("kimura1996"),
        replications=rules.kimura1996_summarise.output.replications,
        code=code("kimura1996/audit_tables.py"),
    output:
        claims="results/kimura1996/claims_tables.csv",
        cells="results/kimura1996/cells.csv",
        rmse="results/kimura1996/rmse.csv",
    log:
        "logs/kimura1996/audit_tables.log",
    conda:
        ENVIRONMENT
    params:
        tables=TUNA_TABLES,
        scenarios=SCENARIOS,
        resampling=TUNA["resampling"],
    script:
        "../scripts/kimura1996/audit_tables.py"


rule kimura1996_audit_text:
    input:
        **printed("kimura1996", "table1", "table2"),
        **terms("kimura1996"),
        rescaled_fits=rules.kimura1996_fit.output.rescaled_fits,
        fits=rules.kimura1996_fit.output.fits,
        ratio_profiles=rules.kimura1996_profile_ratio.output.ratio_profiles,
        replications=rules.kimura1996_summarise.output.replications,
        code=code("kimura1996/audit_text.py"),
    output:
        claims="results/kimura1996/claims_text.csv",
    log:
        "logs/kimura1996/audit_text.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/kimura1996/audit_text.py"


rule kimura1996_plot:
    input:
        fits=rules.kimura1996_fit.output.fits,
        ratio_profiles=rules.kimura1996_profile_ratio.output.ratio_profiles,
        replications=rules.kimura1996_summarise.output.replications,
        cells=rules.kimura1996_audit_tables.output.cells,
        rmse=rules.kimura1996_audit_tables.output.rmse,
        code=code("kimura1996/plot.py"),
    output:
        figures("kimura1996", *[f"figure{n}" for n in range(1, 6)], "agreement", "rmse"),
    log:
        "logs/kimura1996/plot.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/kimura1996/plot.py"


rule kimura1996_report:
    input:
        **templates("kimura1996"),
        **terms("kimura1996"),
        claims=ledgers("kimura1996"),
        fits=rules.kimura1996_fit.output.fits,
        replications=rules.kimura1996_summarise.output.replications,
        ratio_profiles=rules.kimura1996_profile_ratio.output.ratio_profiles,
        cells=rules.kimura1996_audit_tables.output.cells,
        rmse=rules.kimura1996_audit_tables.output.rmse,
        rescaled_fits=rules.kimura1996_fit.output.rescaled_fits,
        code=code("kimura1996/report.py"),
    output:
        report="reports/kimura1996.md",
    log:
        "logs/kimura1996/report.log",
    conda:
        ENVIRONMENT
    params:
        settings=TUNA,
    script:
        "../scripts/kimura1996/report.py"


rule kimura1996:
    input:
        BATCHES,
        rules.kimura1996_fit.output,
        rules.kimura1996_profile_ratio.output,
        rules.kimura1996_summarise.output,
        rules.kimura1996_audit_tables.output,
        rules.kimura1996_audit_text.output,
        rules.kimura1996_plot.output,
        rules.kimura1996_report.output,
