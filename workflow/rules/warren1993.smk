# Contaminants and weight at age: regression with drifting coefficients.

WARREN = SETTINGS["warren1993"]
# Where each series is printed, and the units that head its two columns of variances.
LINES = {
    name: dict(zip(["means", "variances", "units", "correlations"], layout))
    for name, layout in {
        "mercury_cod": ("table1", "table5", (1e-4, 1e-7), True),
        "mercury_plaice": ("table2", "table6", (1e-2, 1e-5), True),
        "zinc_cod": ("table3", "table7", (1e-2, 1e-4), False),
        "zinc_plaice": ("table4", "table8", (1, 1e-2), False),
    }.items()
}
LINE_TABLES = [f"table{n}" for n in range(1, 9)]


rule warren1993_recover:
    input:
        **printed("warren1993", *LINE_TABLES),
        code=code("warren1993/recover.py"),
    output:
        **tables("warren1993", *LINE_TABLES),
        smoothed="results/warren1993/smoothed.csv",
        steps="results/warren1993/steps.csv",
        oddities="results/warren1993/oddities.csv",
        mended="results/warren1993/mended.csv",
    log:
        "logs/warren1993/recover.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        series=LINES,
        unit=WARREN["reconstruction"]["covariance_unit"],
    script:
        "../scripts/warren1993/recover.py"


rule warren1993_refit:
    input:
        **printed("warren1993", *LINE_TABLES),
        steps=rules.warren1993_recover.output.steps,
        mended=rules.warren1993_recover.output.mended,
        code=code("warren1993/refit.py"),
    output:
        **tables("warren1993", "table9"),
        samples="results/warren1993/samples.csv",
        statistics="results/warren1993/statistics.csv",
        increases="results/warren1993/increases.npz",
        forecasts="results/warren1993/forecasts.csv",
        fits="results/warren1993/reconstructed_fits.json",
    log:
        "logs/warren1993/refit.log",
    conda:
        ENVIRONMENT
    params:
        series=LINES,
        settings=WARREN["reconstruction"],
    script:
        "../scripts/warren1993/refit.py"


rule warren1993_simulate:
    input:
        code=code("warren1993/simulate.py"),
    output:
        surveys="results/warren1993/surveys.csv",
        curves="results/warren1993/curves.csv",
        scores="results/warren1993/scores.csv",
        fits="results/warren1993/simulated_fits.json",
    log:
        "logs/warren1993/simulate.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        growth=WARREN["growth"],
    script:
        "../scripts/warren1993/simulate.py"


rule warren1993_audit_tables:
    input:
        **printed("warren1993", *LINE_TABLES, "table9"),
        **terms("warren1993"),
        smoothed=rules.warren1993_recover.output.smoothed,
        oddities=rules.warren1993_recover.output.oddities,
        our_table9=rules.warren1993_refit.output.table9,
        increases=rules.warren1993_refit.output.increases,
        code=code("warren1993/audit_tables.py"),
    output:
        claims="results/warren1993/claims_tables.csv",
        cells="results/warren1993/cells.csv",
    log:
        "logs/warren1993/audit_tables.log",
    conda:
        ENVIRONMENT
    params:
        series=LINES,
        unit=WARREN["reconstruction"]["covariance_unit"],
    script:
        "../scripts/warren1993/audit_tables.py"


rule warren1993_audit_text:
    input:
        **printed("warren1993", "table9"),
        **terms("warren1993"),
        mended=rules.warren1993_recover.output.mended,
        fits=rules.warren1993_refit.output.fits,
        surveys=rules.warren1993_simulate.output.surveys,
        scores=rules.warren1993_simulate.output.scores,
        code=code("warren1993/audit_text.py"),
    output:
        claims="results/warren1993/claims_text.csv",
    log:
        "logs/warren1993/audit_text.log",
    conda:
        ENVIRONMENT
    params:
        growth=WARREN["growth"],
    script:
        "../scripts/warren1993/audit_text.py"


rule warren1993_plot:
    input:
        **printed("warren1993", *LINE_TABLES),
        smoothed=rules.warren1993_recover.output.smoothed,
        forecasts=rules.warren1993_refit.output.forecasts,
        cells=rules.warren1993_audit_tables.output.cells,
        code=code("warren1993/plot.py"),
    output:
        figures("warren1993", *[f"figure{n}" for n in range(1, 5)], "agreement", "table9"),
    log:
        "logs/warren1993/plot.log",
    conda:
        ENVIRONMENT
    params:
        series=LINES,
    script:
        "../scripts/warren1993/plot.py"


rule warren1993_plot_growth:
    input:
        curves=rules.warren1993_simulate.output.curves,
        scores=rules.warren1993_simulate.output.scores,
        code=code("warren1993/plot_growth.py"),
    output:
        figures("warren1993", *[f"figure{n}" for n in range(5, 13)], "coverage", "formulas"),
    log:
        "logs/warren1993/plot_growth.log",
    conda:
        ENVIRONMENT
    params:
        age=WARREN["growth"]["age"],
        offsets={name: each["age_offset"] for name, each in WARREN["growth"]["divisions"].items()},
    script:
        "../scripts/warren1993/plot_growth.py"


rule warren1993_report:
    input:
        **templates("warren1993"),
        **printed("warren1993", *LINE_TABLES),
        **terms("warren1993"),
        claims=ledgers("warren1993"),
        steps=rules.warren1993_recover.output.steps,
        oddities=rules.warren1993_recover.output.oddities,
        fits=rules.warren1993_refit.output.fits,
        statistics=rules.warren1993_refit.output.statistics,
        forecasts=rules.warren1993_refit.output.forecasts,
        growth_fits=rules.warren1993_simulate.output.fits,
        scores=rules.warren1993_simulate.output.scores,
        cells=rules.warren1993_audit_tables.output.cells,
        code=code("warren1993/report.py"),
    output:
        report="reports/warren1993.md",
    log:
        "logs/warren1993/report.log",
    conda:
        ENVIRONMENT
    params:
        series=LINES,
        reconstruction=WARREN["reconstruction"],
        growth=WARREN["growth"],
    script:
        "../scripts/warren1993/report.py"


rule warren1993:
    input:
        rules.warren1993_recover.output,
        rules.warren1993_refit.output,
        rules.warren1993_simulate.output,
        rules.warren1993_audit_tables.output,
        rules.warren1993_audit_text.output,
        rules.warren1993_plot.output,
        rules.warren1993_plot_growth.output,
        rules.warren1993_report.output,
