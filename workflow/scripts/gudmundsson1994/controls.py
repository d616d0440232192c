"""Naive answers for the cells of Tables 2-4. claims.yaml describes each."""

from collections.abc import Mapping

import pandas as pd

from fishkalman.models.vpa import plain_vpa
from gudmundsson1994.tables import part

Controls = dict[str, pd.DataFrame]  # by name; years by ages


def naive_answers(
    catch: pd.DataFrame, natural_mortality: float, printed: Mapping[str, pd.DataFrame]
) -> dict[tuple[str, str], Controls]:
    """By exhibit and statistic. `printed` holds numbers, indexed by year and statistic."""
    stock, fishing, last_years = (part(table, "estimate") for table in printed.values())
    stock_sd, fishing_sd = part(printed["table2"], "sd"), part(printed["table3"], "sd")

    def vpa_until(year: int, state: str) -> pd.DataFrame:
        states = plain_vpa(catch.loc[:year], natural_mortality, fishing.iloc[:, -1].mean())
        return states.pivot(index="year", columns="age", values=state)

    end = catch.index.max()
    shorter = [vpa_until(year, "fishing_mortality").iloc[-1:] for year in last_years.index]
    return {
        ("table2", "estimate"): {"plain VPA": vpa_until(end, "abundance")},
        ("table3", "estimate"): {
            "plain VPA": vpa_until(end, "fishing_mortality"),
            "the year before": fishing.shift(),
        },
        ("table4", "estimate"): {
            "plain VPA": pd.concat(shorter),
            "the year before": fishing.shift(),
        },
        ("table2", "sd"): {"usual for the age": stock * (stock_sd / stock).median()},
        ("table3", "sd"): {"usual for the age": 0 * fishing_sd + fishing_sd.median()},
    }
