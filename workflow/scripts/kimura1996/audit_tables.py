"""Judge each cell of Tables 2-4 by Monte Carlo error, and each RMSE by arithmetic too."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from math import sqrt
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.cells import cell_record
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.audit.monte_carlo import draw_batches, joint_intervals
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
NEIGHBOURS = {"S1": "S3", "S2": "S3", "S3": "SP2", "SP1": "S2", "SP2": "S3"}
OTHER_METHOD = {"filter": "least_squares", "least_squares": "filter"}


class Statistic(NamedTuple):
    ours: float
    resampled: Array  # in studies of the paper's size


CACHE_BYTES = 2**20  # arrays up to this size are several times as quick to sum


def main(job: Job) -> None:
    auditor = Auditor(job.input.terms)
    terms = auditor.terms.monte_carlo
    size, (exhibits, printed) = int(terms["batch_size"]), printed_cells(job)
    replications = pd.read_csv(job.input.replications)
    studies = dict(small_studies(replications, size, job.params.resampling))
    ranges = joint_intervals(
        [studies[key].resampled for key in printed], terms["family_error_rate"]
    )
    b0_errors = replications.groupby("scenario")["initial_biomass_se"].mean()

    claims, cells, rmses = [], [], []
    for (key, cell), (low, high) in zip(printed.items(), ranges, strict=True):
        (ours, resampled), place = studies[key], dict(zip(KEYS, key, strict=True))
        scenario, below = Scenario(**job.params.scenarios[key[0]]), (resampled < cell.value).mean()
        kind, detail = (
            "statistic",
            f"{below:.2%} of resampled studies give less than the printed value.",
        )
        if key[2:] == ("mean_se", "first_biomass"):
            kind, detail = (
                "mean_se_of_first_biomass",
                f"{detail} For B0 we get {b0_errors[key[0]]:.0f}.",
            )
        if key[2] == "rmse":
            implied = implied_by_row(printed, key, scenario, size)
            ratio = (
                f"It is {cell.value / implied.value:.3f} times what the printed mean and SD imply"
            )
            kind, detail = "rmse", f"{detail} {ratio}; see the next row."
        finding = Finding(ours, detail, interval=(low, high), controls=controls(studies, key))
        claims.append(auditor.judge_cell(kind, exhibits[key], item(key), cell, finding))
        cells.append(cell_record(claims[-1], cell, ours, **place, low=low, high=high, below=below))
        if key[2] == "rmse":
            name = item(key).replace("RMSE of", "RMSE, against the printed mean and SD, of")
            implied = replace(implied, detail=f"{ratio}.")
            claims.append(auditor.judge_cell("rmse_identity", exhibits[key], name, cell, implied))
            rmses.append(
                place
                | {"ratio": cell.value / implied.value}
                | {"root_three": is_multiple(cell, implied, sqrt(3))}
                | {"agrees_if_divided": low <= cell.value / sqrt(3) <= high}
                | {"implied": implied.value}
            )

    write_ledger(job.output.claims, as_ledger(claims))
    write_csv(job.output.cells, pd.DataFrame(cells))
    write_csv(job.output.rmse, pd.DataFrame(rmses))


def controls(studies: Mapping[Key, Statistic], key: Key) -> dict[str, float]:
    name, method, statistic, parameter = key
    others = {
        "a neighbouring scenario": (NEIGHBOURS[name], method, statistic, parameter),
        "the other method": (name, OTHER_METHOD.get(method, ""), statistic, parameter),
    }
    if statistic == "mean" and method != "true":
        others["no bias"] = (name, "true", "mean", parameter)
    return {label: studies[other].ours for label, other in others.items() if other in studies}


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
    replications: pd.DataFrame, size: int, resampling: Mapping[str, int]
) -> Iterator[tuple[Key, Statistic]]:
    """Each statistic from our whole study, and from resampled studies of the paper's size."""
    for (scenario, method), runs in replications.groupby(["scenario", "method"]):
        rows = draw_batches(len(runs), size, resampling["batches"], resampling["seed"])
        pieces = np.array_split(rows, rows.nbytes // CACHE_BYTES + 1)
        for parameter in PARAMETERS:
            whole = statistics(runs, parameter, slice(None))
            small = [statistics(runs, parameter, piece) for piece in pieces]
            for name in whole:
                source, statistic = ("true", "mean") if name == "true_mean" else (method, name)
                yield (
                    (scenario, source, statistic, parameter),
                    Statistic(float(whole[name]), np.concatenate([each[name] for each in small])),
                )


def implied_by_row(printed: dict[Key, Printed], key: Key, scenario: Scenario, size: int) -> Finding:
    name, method, _, parameter = key
    mean, sd = (printed[name, method, statistic, parameter] for statistic in ("mean", "sd"))
    if parameter != "first_biomass":
        return implied_rmse(mean, sd, getattr(scenario, parameter), size)
    truth = printed[name, "true", "mean", parameter]
    spread = sqrt(scenario.process_variance * autocovariances(scenario.dynamics, 1)[0])
    return implied_rmse(mean, sd, truth.value, size, truth_rounding=truth.rounding, truth_sd=spread)


def item(key: Key) -> str:
    scenario, method, statistic, parameter = key
    quantity = f"{STATISTIC_NAMES[statistic]} of {PARAMETER_NAMES[parameter]}"
    return f"{scenario}, {METHOD_NAMES[method]}, {quantity}"


if __name__ == "__main__":
    run(main)
