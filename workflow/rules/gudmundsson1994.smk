# Icelandic cod: time-series analysis of catch at age.

COD = SETTINGS["gudmundsson1994"]


rule gudmundsson1994_fit:
    input:
        **printed("gudmundsson1994", "table1"),
        code=code("gudmundsson1994/fit.py"),
    output:
        **tables("gudmundsson1994", "table2", "table3", "table4"),
        fits="results/gudmundsson1994/fits.json",
    log:
        "logs/gudmundsson1994/fit.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        model=COD["model"],
        retrospective_from=COD["retrospective_from"],
        checks=COD["checks"],
    script:
        "../scripts/gudmundsson1994/fit.py"


rule gudmundsson1994_fit_variants:
    input:
        **printed("gudmundsson1994", "table1"),
        code=code("gudmundsson1994/fit_variants.py"),
    output:
        fits="results/gudmundsson1994/variant_fits.json",
    log:
        "logs/gudmundsson1994/fit_variants.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        model=COD["model"],
        variants=COD["sensitivity"],
    script:
        "../scripts/gudmundsson1994/fit_variants.py"


rule gudmundsson1994_flatness:
    input:
        **printed("gudmundsson1994", "table1"),
        **terms("gudmundsson1994"),
        code=code("gudmundsson1994/flatness.py"),
    output:
        fits="results/gudmundsson1994/held_fits.json",
        profile="results/gudmundsson1994/h1_profile.csv",
    log:
        "logs/gudmundsson1994/flatness.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        model=COD["model"],
        h1=COD.get("h1_profile", []),
    script:
        "../scripts/gudmundsson1994/flatness.py"


# Not in the default run, and read by no other rule.
rule gudmundsson1994_free_weights:
    input:
        **printed("gudmundsson1994", "table1", "table2", "table3"),
        **terms("gudmundsson1994"),
        code=code("gudmundsson1994/free_weights.py"),
    output:
        weights="results/gudmundsson1994/free_weights.csv",
    log:
        "logs/gudmundsson1994/free_weights.log",
    conda:
        ENVIRONMENT
    params:
        model=COD["model"],
    script:
        "../scripts/gudmundsson1994/free_weights.py"


rule gudmundsson1994_audit_tables:
    input:
        **printed("gudmundsson1994", "table1", "table2", "table3", "table4"),
        **terms("gudmundsson1994"),
        fits=rules.gudmundsson1994_fit.output.fits,
        held_fits=rules.gudmundsson1994_flatness.output.fits,
        variant_fits=rules.gudmundsson1994_fit_variants.output.fits,
        code=code("gudmundsson1994/audit_tables.py"),
    output:
        claims="results/gudmundsson1994/claims_tables.csv",
        cells="results/gudmundsson1994/cells.csv",
        agreement="results/gudmundsson1994/agreement.csv",
        sensitivity="results/gudmundsson1994/sensitivity.csv",
    log:
        "logs/gudmundsson1994/audit_tables.log",
    conda:
        ENVIRONMENT
    params:
        natural_mortality=COD["model"]["natural_mortality"],
    script:
        "../scripts/gudmundsson1994/audit_tables.py"


rule gudmundsson1994_audit_text:
    input:
        **terms("gudmundsson1994"),
        fits=rules.gudmundsson1994_fit.output.fits,
        held_fits=rules.gudmundsson1994_flatness.output.fits,
        code=code("gudmundsson1994/audit_text.py"),
    output:
        claims="results/gudmundsson1994/claims_text.csv",
    log:
        "logs/gudmundsson1994/audit_text.log",
    conda:
        ENVIRONMENT
    params:
        natural_mortality_step=COD["checks"]["natural_mortality_step"],
    script:
        "../scripts/gudmundsson1994/audit_text.py"


rule gudmundsson1994_plot:
    input:
        fits=rules.gudmundsson1994_fit.output.fits,
        cells=rules.gudmundsson1994_audit_tables.output.cells,
        sensitivity=rules.gudmundsson1994_audit_tables.output.sensitivity,
        profile=rules.gudmundsson1994_flatness.output.profile,
        code=code("gudmundsson1994/plot.py"),
    output:
        figures(
            "gudmundsson1994",
            "abundance",
            "fishing_mortality",
            "agreement",
            "residuals",
            "sensitivity",
            "likelihood",
        ),
    log:
        "logs/gudmundsson1994/plot.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/gudmundsson1994/plot.py"


rule gudmundsson1994_report:
    input:
        **templates("gudmundsson1994"),
        **terms("gudmundsson1994"),
        claims=ledgers("gudmundsson1994"),
        fits=rules.gudmundsson1994_fit.output.fits,
        cells=rules.gudmundsson1994_audit_tables.output.cells,
        agreement=rules.gudmundsson1994_audit_tables.output.agreement,
        sensitivity=rules.gudmundsson1994_audit_tables.output.sensitivity,
        held_fits=rules.gudmundsson1994_flatness.output.fits,
        profile=rules.gudmundsson1994_flatness.output.profile,
        code=code("gudmundsson1994/report.py"),
    output:
        report="reports/gudmundsson1994.md",
    log:
        "logs/gudmundsson1994/report.log",
    conda:
        ENVIRONMENT
    params:
        settings=COD,
    script:
        "../scripts/gudmundsson1994/report.py"


rule gudmundsson1994:
    input:
        rules.gudmundsson1994_fit.output,
        rules.gudmundsson1994_fit_variants.output,
        rules.gudmundsson1994_audit_tables.output,
        rules.gudmundsson1994_audit_text.output,
        rules.gudmundsson1994_plot.output,
        rules.gudmundsson1994_report.output,
