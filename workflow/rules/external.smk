# Real third-party data, if the user has them. Nothing that is committed depends on these rules.


include: "external_files.smk"


rule external_fish_contaminants:
    input:
        **real_data("fish-contaminants"),
    output:
        **real_outputs("fish-contaminants", "levels", "slopes", "residuals"),
    log:
        "logs/external/fish_contaminants.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/external/fish_contaminants.py"


rule external_northern_cod:
    input:
        **real_data("northern-cod"),
    output:
        **real_outputs("northern-cod", "curves", "fit"),
    log:
        "logs/external/northern_cod.log",
    conda:
        ENVIRONMENT
    params:
        part=setting("warren1993", "northern_cod"),
        age=setting("warren1993", "growth", "age"),
    script:
        "../scripts/external/northern_cod.py"


rule external_iceland_cod_length:
    input:
        **real_data("iceland-cod-length"),
    output:
        **real_outputs("iceland-cod-length", "catches", "residuals"),
    log:
        "logs/external/iceland_cod_length.log",
    conda:
        ENVIRONMENT
    params:
        window=setting("sullivan1992", "iceland_cod"),
    script:
        "../scripts/external/iceland_cod_length.py"


rule external_iceland_cod:
    input:
        **real_data("iceland-cod"),
        **printed("gudmundsson1994", "table2", "table3"),
        fits="results/gudmundsson1994/fits.json",
    output:
        **real_outputs("iceland-cod", "hindsight", fits=False),
    log:
        "logs/external/iceland_cod.log",
    conda:
        ENVIRONMENT
    script:
        "../scripts/external/iceland_cod.py"


rule external_goa_pollock:
    input:
        **real_data("goa-pollock"),
        **printed("sullivan1992", "table1"),
    output:
        **real_outputs("goa-pollock", "totals", fits=False),
    log:
        "logs/external/goa_pollock.log",
    conda:
        ENVIRONMENT
    params:
        design=setting("sullivan1992", "design"),
    script:
        "../scripts/external/goa_pollock.py"


rule external_stocks:
    input:
        STOCK_FILES,
        **templates("external_stocks"),
        code=code("external/stocks.py"),
    output:
        **real_outputs("stocks", *STOCK_TITLES, *expand("{name}_residuals", name=STOCK_TITLES)),
        parity="results/external/stocks/parity.csv",
    log:
        "logs/external/stocks.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        folder=lambda _: str(STOCK_FOLDER),
        titles=STOCK_TITLES,
    script:
        "../scripts/external/stocks.py"


rule external_assessments:
    input:
        CASE_FILES,
        **templates("external_assessments"),
        code=code("external/assessments.py"),
    output:
        report="results/external/assessments/report.md",
        summary="results/external/assessments/summary.csv",
    log:
        "logs/external/assessments.log",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        folder=lambda _: str(CASE_FOLDER),
        cases=CASES,
        absent=[name for name in EVERY_CASE if name not in CASES],
    script:
        "../scripts/external/assessments.py"


# It declares no outputs, so that no other target starts it, and Snakemake deletes none of the files.
rule download_stocks:
    input:
        stocks=STOCK_LIST,
        assessments=CASE_LIST,
    log:
        "logs/external/download_stocks.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        url=setting("nielsen2011", "download_url"),
        folder=lambda _: str(EXTERNAL or ""),
    script:
        "../scripts/external/download_stocks.py"


rule external:
    input:
        [real_outputs(name)["report"] for name, files in LACKING.items() if not files],
        **templates("external"),
        code=code("external/contents.py"),
    output:
        report="results/external/README.md",
    log:
        "logs/external/contents.log",
    conda:
        ENVIRONMENT
    params:
        lacking=LACKING,
    script:
        "../scripts/external/contents.py"
