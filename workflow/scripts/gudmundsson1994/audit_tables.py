"""Judge each cell of Tables 2-4, and score the other guesses at the unstated settings."""

from collections.abc import Iterator, Mapping
from math import nan

import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.cells import cell_record
from fishkalman.audit.findings import Finding, failure_of
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import read_fits
from fishkalman.io.printed import numbers, read_printed, require_labels
from fishkalman.models.result import Fit
from fishkalman.workflow.job import Job, run
from gudmundsson1994.agreement import table_agreement
from gudmundsson1994.tables import abundance_table, last_years, mortality_table

Tables = Mapping[str, pd.DataFrame]  # by exhibit; indexed by year and statistic, ages across
FIRST_OF_TABLE_4 = 1984
QUANTITIES = {
    ("table2", "estimate"): "N",
    ("table2", "sd"): "SD of N",
    ("table3", "estimate"): "F",
    ("table3", "sd"): "SD of log F",
    ("table4", "estimate"): "F",
}


def main(job: Job) -> None:
    printed = {
        name: read_printed(job.input[name], job.input.corrections, ["year", "statistic"])
        for name in ("table2", "table3")
    }
    printed["table4"] = as_estimates(
        read_printed(job.input.table4, job.input.corrections, ["year"])
    )
    fits = read_fits(job.input.fits)
    ours = smoothed_tables(fits["no_trend"])
    shorter = last_years(fit for name, fit in fits.items() if name.startswith("until_"))
    ours["table4"] = as_estimates(shorter.loc[FIRST_OF_TABLE_4:])
    for exhibit, table in printed.items():
        for found, wanted in zip(table.axes, ours[exhibit].axes, strict=True):
            require_labels(job.input[exhibit], found.tolist(), wanted.tolist())
    printed = {exhibit: table.reindex_like(ours[exhibit]) for exhibit, table in printed.items()}

    claims, cells = zip(*judge(Auditor(job.input.terms), printed, ours, fits), strict=True)
    write_ledger(job.output.claims, as_ledger(claims))
    write_csv(job.output.cells, pd.DataFrame(cells))
    write_csv(job.output.agreement, pd.DataFrame(agreement(printed, ours)))
    variants = [
        {"label": label, "converged": fit.converged, "message": fit.message, **scores}
        | {"sigma": fit.parameters.loc["sigma", "estimate"]}
        for label, fit in read_fits(job.input.variant_fits).items()
        for scores in agreement(printed, smoothed_tables(fit))
    ]
    write_csv(job.output.sensitivity, pd.DataFrame(variants))


def judge(
    auditor: Auditor, printed: Tables, ours: Tables, fits: Mapping[str, Fit]
) -> Iterator[tuple]:
    last_year, n_catches = printed["table3"].index[-1][0], len(fits["no_trend"].residuals)
    for exhibit, table in printed.items():
        sds, values = printed_sds(printed, exhibit), ours[exhibit]
        for (year, statistic, age), cell in table.stack().items():
            fit, kind = fits["no_trend"], "abundance" if exhibit == "table2" else "mortality"
            if exhibit == "table4":
                fit = fits[f"until_{year}"]
                kind = "retrospective_last_year" if year == last_year else "retrospective"
            finding = Finding(
                values.loc[(year, statistic), age],
                printed_sd=sds.loc[year, age],
                count=n_catches,
                failure=failure_of(fit),
            )
            item = f"{QUANTITIES[exhibit, statistic]}, {year}, age {age}"
            claim = auditor.judge_cell(
                "sd" if statistic == "sd" else kind, exhibit, item, cell, finding
            )
            value = nan if finding.failure else finding.value
            yield claim, cell_record(claim, cell, value, statistic=statistic, year=year, age=age)


def agreement(printed: Tables, ours: Tables) -> Iterator[dict]:
    for exhibit, table in ours.items():
        theirs, sds = part(numbers(printed[exhibit]), "estimate"), printed_sds(printed, exhibit)
        allowed = sds if exhibit == "table2" else sds * theirs
        scores = {"exhibit": exhibit, **table_agreement(part(table, "estimate"), theirs, allowed)}
        if exhibit != "table4":
            scores["sd_ratio"] = (part(table, "sd") / sds).median(axis=None)
        yield scores


def printed_sds(printed: Tables, exhibit: str) -> pd.DataFrame:
    if exhibit != "table4":
        return part(numbers(printed[exhibit]), "sd")
    last = printed_sds(printed, "table3").iloc[-1]
    years = printed["table4"].index.get_level_values("year")
    return pd.DataFrame([last] * len(years), index=years)


def smoothed_tables(fit: Fit) -> dict[str, pd.DataFrame]:
    return {"table2": abundance_table(fit), "table3": mortality_table(fit)}


def as_estimates(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(statistic="estimate").set_index("statistic", append=True)


def part(table: pd.DataFrame, statistic: str) -> pd.DataFrame:
    return table.xs(statistic, level="statistic")


if __name__ == "__main__":
    run(main)
