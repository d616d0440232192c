"""Figure 1: the likelihood against the variance ratio, for the tuna and for simulated stocks."""

import numpy as np
import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import read_series
from fishkalman.models.delay_difference import Dynamics
from fishkalman.models.delay_difference.estimation import checked_series
from fishkalman.models.delay_difference.study import Scenario, ratio_profiles
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    tuna, grid = job.params.tuna, job.params.profile
    ratios = np.geomspace(grid["lowest"], grid["highest"], grid["points"])
    dynamics, scenario = Dynamics(**tuna["dynamics"]), Scenario(**job.params.scenario)
    table = read_series(job.input.table1, job.input.corrections, ["catch", "index"])
    catch, index = checked_series(table, dynamics)[["catch", "index"]].to_numpy().T

    real = ratio_profiles(dynamics, catch[None], index[None] / tuna["index_divisor"], ratios)
    table = pd.DataFrame({"tuna": real[0]}, index=pd.Index(ratios, name="ratio"))
    if replications := range(1, grid["simulated_series"] + 1):
        catches, indices, _ = map(np.array, zip(*map(scenario.draw, replications), strict=True))
        names = [f"simulated {scenario.name} {replication}" for replication in replications]
        table[names] = ratio_profiles(scenario.dynamics, catches, indices, ratios).T
    write_csv(job.output.ratio_profiles, table, index=True)


if __name__ == "__main__":
    run(main)
