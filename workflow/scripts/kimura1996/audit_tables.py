"""Judge each cell of Tables 2-4 by Monte Carlo error, and each RMSE by arithmetic too."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import sqrt
from typing import Any

import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.cells import cell_record
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import AGREES, Claim, as_ledger, write_ledger
from fishkalman.audit.monte_carlo import draw_batches, simultaneous_interval
from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import Printed, read_printed, require_labels
from fishkalman.models.delay_difference.prior import autocovariances
from fishkalman.models.delay_difference.study import PARAMETERS, Scenario
from fishkalman.statespace.symbolic import Array
from fishkalman.workflow.job import Job, run
from kimura1996.names import METHOD_NAMES, PARAMETER_NAMES, STATISTIC_NAMES
from kimura1996.performance import statistics
from kimura1996.rmse import implied_rmse, is_multiple

KEYS = ["scenario", "method", "statistic", "parameter"]
Key = tuple[str, str, str, str]
FILTER, SQUARES = (
    [(method, statistic) for statistic in ("mean", "sd", "rmse")]
    for method in ("filter", "least_squares")
)
ROWS = {  # that a table prints for each of its scenarios
    "table2": [*FILTER, ("filter", "mean_se"), *SQUARES],
    "table3": [*FILTER, ("filter", "mean_se")],
    "table4": [*FILTER, *SQUARES],
}


def main(job: Job) -> None:
    auditor = Auditor(job.input.terms)
    size, error_rate = (
        auditor.terms["monte_carlo"][k] for k in ("batch_size", "family_error_rate")
    )
    exhibits, printed = printed_cells(job)
    replications = pd.read_csv(job.input.replications)
    studies = dict(small_studies(replications, size, job.params.resampling))
    b0_errors = replications.groupby("scenario")["initial_biomass_se"].mean()

    claims, cells, rmses = [], [], []
    for key, cell in printed.items():
        ours, batches = studies[key]
        low, high = interval = simultaneous_interval(batches, error_rate, len(printed))
        below = (batches < cell.value).mean()
        detail = f"{below:.2%} of resampled studies give less than the printed value."
        finding = Finding(ours, detail, interval=interval)
        place = dict(zip(KEYS, key, strict=True))

        if place["statistic"] == "rmse":
            implied = implied_by_row(printed, key, Scenario(**job.params.scenarios[key[0]]), size)
            claim = judge_rmse(auditor, exhibits[key], item(key), cell, finding, implied)
            rmses.append(
                place
                | {"ratio": cell.value / implied.value}
                | {"root_three": is_multiple(cell, implied, sqrt(3))}
                | {"agrees_if_divided": low <= cell.value / sqrt(3) <= high}
            )
        elif key[2:] == ("mean_se", "first_biomass"):
            finding = replace(finding, detail=f"{detail} For B0 we get {b0_errors[key[0]]:.0f}.")
            claim = auditor.judge_cell(
                "mean_se_of_first_biomass", exhibits[key], item(key), cell, finding
            )
        else:
            claim = auditor.judge_cell("statistic", exhibits[key], item(key), cell, finding)
        claims.append(claim)
        cells.append(cell_record(claim, cell, ours, **place, low=low, high=high, below=below))

    write_ledger(job.output.claims, as_ledger(claims))
    write_csv(job.output.cells, pd.DataFrame(cells))
    write_csv(job.output.rmse, pd.DataFrame(rmses))


def printed_cells(job: Job) -> tuple[dict[Key, str], dict[Key, Printed]]:
    """Each cell's exhibit, and the cell."""
    exhibits: dict[Key, str] = {}
    cells: dict[Key, Printed] = {}
    for exhibit, rows in ROWS.items():
        scenarios = job.params.tables[exhibit]
        table = read_printed(job.input[exhibit], job.input.corrections, KEYS[:-1], blanks=True)
        found = table.stack().dropna().to_dict()
        wanted = [(name, "true", "mean", "first_biomass") for name in scenarios]
        wanted += [(name, *row, key) for name, row, key in product(scenarios, rows, PARAMETERS)]
        require_labels(job.input[exhibit], found, wanted)
        exhibits |= dict.fromkeys(found, exhibit)
        cells |= found
    return exhibits, cells


def small_studies(
    replications: pd.DataFrame, size: int, resampling: dict[str, Any]
) -> Iterator[tuple[Key, tuple[float, Array]]]:
    """Each statistic from our whole study, and from resampled studies of the paper's size."""
    for (scenario, method), runs in replications.groupby(["scenario", "method"]):
        rows = draw_batches(len(runs), size, resampling["batches"], resampling["seed"])
        for parameter in PARAMETERS:
            whole, small = (statistics(runs, parameter, chosen) for chosen in (slice(None), rows))
            for name in whole:
                source, statistic = ("true", "mean") if name == "true_mean" else (method, name)
                yield (scenario, source, statistic, parameter), (float(whole[name]), small[name])


def implied_by_row(printed: dict[Key, Printed], key: Key, scenario: Scenario, size: int) -> Finding:
    name, method, _, parameter = key
    mean, sd = (printed[name, method, statistic, parameter] for statistic in ("mean", "sd"))
    if parameter != "first_biomass":
        return implied_rmse(mean, sd, getattr(scenario, parameter), size)
    truth = printed[name, "true", "mean", parameter]
    spread = sqrt(scenario.process_variance * autocovariances(scenario.dynamics, 1)[0])
    return implied_rmse(mean, sd, truth.value, size, truth_rounding=truth.rounding, truth_sd=spread)


def judge_rmse(
    auditor: Auditor, exhibit: str, name: str, cell: Printed, simulated: Finding, implied: Finding
) -> Claim:
    ratio = f"It is {cell.value / implied.value:.3f} times what the printed mean and SD imply."
    simulated = replace(simulated, detail=f"{simulated.detail} {ratio}")
    implied = replace(implied, detail=f"Within Monte Carlo error of our study. {ratio}")
    by_simulation = auditor.judge_cell("rmse", exhibit, name, cell, simulated)
    by_identity = auditor.judge_cell("rmse_identity", exhibit, name, cell, implied)
    only_identity_fails = by_simulation.verdict == AGREES != by_identity.verdict
    return by_identity if only_identity_fails else by_simulation


def item(key: Key) -> str:
    scenario, method, statistic, parameter = key
    quantity = f"{STATISTIC_NAMES[statistic]} of {PARAMETER_NAMES[parameter]}"
    return f"{scenario}, {METHOD_NAMES[method]}, {quantity}"


if __name__ == "__main__":
    run(main)
