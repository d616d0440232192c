"""Figure 1: the likelihood against the variance ratio, for the tuna and for simulated stocks."""

import numpy as np
import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import read_series
from fishkalman.models.delay_difference import Dynamics
from fishkalman.models.delay_difference.estimation import checked_series
from fishkalman.models.delay_difference.study import Scenario, ratio_profile
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    tuna, grid = job.params.tuna, job.params.profile
    ratios = np.geomspace(grid["lowest"], grid["highest"], grid["points"])
    dynamics, scenario = Dynamics(**tuna["dynamics"]), Scenario(**job.params.scenario)
    table = read_series(job.input.table1, job.input.corrections, ["catch", "index"])
    catch, index = checked_series(table, dynamics)[["catch", "index"]].to_numpy().T

    profiles = {"tuna": ratio_profile(dynamics, catch, index / tuna["index_divisor"], ratios)}
    for replication in range(1, grid["simulated_series"] + 1):
        catch, index, _ = scenario.draw(replication)
        name = f"simulated {scenario.name} {replication}"
        profiles[name] = ratio_profile(scenario.dynamics, catch, index, ratios)
    table = pd.DataFrame(profiles, index=pd.Index(ratios, name="ratio"))
    write_csv(job.output.ratio_profiles, table, index=True)


if __name__ == "__main__":
    run(main)
