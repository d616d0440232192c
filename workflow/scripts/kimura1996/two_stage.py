"""Refit simulated stocks by the paper's own two-stage search, to see if it explains its small SDs.

Each stock is fitted by our search and by the paper's, so a difference is not Monte Carlo error.
"""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from fishkalman.io.atomic import write_csv
from fishkalman.models.delay_difference.estimation import BIOMASS_GRID
from fishkalman.models.delay_difference.kalman import filter_estimator
from fishkalman.models.delay_difference.least_squares import least_squares_estimator
from fishkalman.models.delay_difference.study import Scenario, fit_blind
from fishkalman.statespace.symbolic import Array
from fishkalman.workflow.job import Job, run

WithGradient = Callable[[Array], tuple[float, Array]]
COMPARED = ["recruitment", "catchability"]  # the same for both methods, unlike B0 and B1
RECRUITMENT_FACTORS = [0.8, 1, 1.25]  # on the equilibrium one, for the grid of least squares
SAME = 0.01


def main(job: Job) -> None:
    grid, count = job.params.search["catchabilities"], job.params.search["replications"]
    catchabilities = np.linspace(grid["lowest"], grid["highest"], grid["points"])
    rows = pd.DataFrame(
        row
        for design in job.params.scenarios.values()
        for replication in range(1, count + 1)
        for row in estimates(Scenario(**design), replication, catchabilities, job.params.runaway)
    )
    rows["same"] = (rows["two_stage"] / rows["ours"] - 1).abs() < SAME
    table = rows.groupby(["scenario", "method", "parameter"], sort=False).agg(
        stocks=("same", "size"),
        same_estimate=("same", "mean"),
        sd_by_our_search=("ours", "std"),
        sd_by_two_stages=("two_stage", "std"),
        sd_after_first_stage=("first_stage", "std"),
    )
    print(table.round(3).to_string())
    write_csv(job.output.table, table.assign(data="simulated"), index=True)


def estimates(
    scenario: Scenario, replication: int, catchabilities: Array, runaway: float
) -> Iterator[dict[str, object]]:
    """Nothing for a method whose fit by our search failed, as in the main study."""
    catch, index, _ = scenario.draw(replication)
    for method in scenario.methods:
        fits = fit_blind(scenario, method, catch[None], index[None])
        ours = {name: values[0] for name, values in fits.estimates.items()}
        if not fits.converged[0] or ours["first_biomass"] > runaway * catch.max():
            continue
        if method == "filter":
            objective, starts = filter_stage(scenario, catch, index, catchabilities)
        else:
            objective, starts = squares_stage(scenario, catch, index)
        first = min(starts, key=lambda point: np.fmin(objective(point)[0], np.inf))
        stages = np.exp([first, quasi_newton(objective, first)])[:, 1:]
        for name, (first_stage, two_stage) in zip(COMPARED, stages.T, strict=True):
            labels = {"scenario": scenario.name, "method": method, "parameter": name}
            yield labels | {"ours": ours[name], "first_stage": first_stage, "two_stage": two_stage}


def filter_stage(
    scenario: Scenario, catch: Array, index: Array, catchabilities: Array
) -> tuple[WithGradient, list[Array]]:
    """The best B0 and R1 at each catchability of the grid."""
    estimator = filter_estimator(scenario.dynamics, scenario.n_years, scenario.only_ratio_known)
    data = estimator.pack(catch, index, *scenario.assumed_variances)

    def objective(point: Array) -> tuple[float, Array]:
        return estimator.filter.objective.with_gradient(point, data)

    def best_at(catchability: float) -> Array:
        def conditional(point: Array) -> tuple[float, Array]:
            value, gradient = objective(np.append(point, np.log(catchability)))
            return value, gradient[:2]

        start = index[0] / catchability * np.array([1, scenario.dynamics.recruitment_per_biomass])
        return np.append(quasi_newton(conditional, np.log(start)), np.log(catchability))

    return objective, list(map(best_at, catchabilities))


def squares_stage(
    scenario: Scenario, catch: Array, index: Array
) -> tuple[WithGradient, list[Array]]:
    """A grid of B1 and R1, with catchability by eq. 7. The paper does not give its extent."""
    estimator = least_squares_estimator(scenario.dynamics, scenario.n_years)
    data, starts = estimator.pack(catch, index), []

    def objective(point: Array) -> tuple[float, Array]:
        return estimator.objective.with_gradient(point, data)

    for biomass in catch.max() * BIOMASS_GRID:
        for factor in RECRUITMENT_FACTORS:
            point = np.log(
                [biomass, factor * biomass * scenario.dynamics.recruitment_per_biomass, 1]
            )
            # The sum of squares is a parabola in log catchability, so this is its lowest point.
            point[2] -= objective(point)[1][2] / (2 * index.size)
            starts.append(point)
    return objective, starts


def quasi_newton(objective: WithGradient, start: Array) -> Array:
    def guarded(point: Array) -> tuple[float, Array]:
        value, gradient = objective(point)
        defined = np.isfinite(value + gradient.sum())
        return (value, gradient) if defined else (np.inf, np.zeros_like(point))

    with np.errstate(invalid="ignore", over="ignore"):
        return minimize(guarded, start, jac=True, method="BFGS", options={"gtol": 1e-3}).x


if __name__ == "__main__":
    run(main)
