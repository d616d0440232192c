"""A made-up stock with a survey and an effort fleet, as the config describes it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.sam.defaults import note_settings
from fishkalman.models.sam.simulation import Simulated, draw_states, observe
from fishkalman.models.sam.stock import Fleet, Stock, Survey
from fishkalman.models.sam.system import System

SURVEY, FLEET = "survey", "trawlers"
BY_AGE = "weight", "maturity", "survey_catchability", "fleet_catchability"


class Design:
    """`parameters` are the true ones. The oldest two ages share their residual F."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        n_ages, sds = len(config["weight"]), config["sd"]
        for name in BY_AGE:
            require(len(config[name]) == n_ages, f"{name} needs a value for each of {n_ages} ages")
        require(len(config["first_f"]) == n_ages - 1, "first_f needs one value fewer than weight")
        years = pd.RangeIndex(config["first_year"], config["first_year"] + config["years"])
        blank = pd.DataFrame(1.0, years, range(1, n_ages + 1))
        weight, maturity = (pd.Series(config[name], blank.columns, float) for name in BY_AGE[:2])
        swing = np.sin(2 * np.pi * np.arange(len(years)) / config["effort_period"])
        stock = Stock(
            catch=blank,
            natural_mortality=config["natural_mortality"],
            maturity=maturity,
            stock_weight=weight,
            catch_weight=weight,
            surveys={SURVEY: Survey(blank, config["survey_timing"])},
            fleets={FLEET: Fleet(blank, pd.Series(1 + config["effort_swing"] * swing, years))},
        )
        self._system = System(stock, note_settings(stock, recruitment="beverton_holt"))
        self.settings = self._system.settings  # complete, so that every fit has the truth's Fbar
        values = [
            *config["survey_catchability"],
            *config["fleet_catchability"],
            *(
                sds[name]
                for name in ("fishing", "recruitment", "survival", "catch", "survey", "fleet")
            ),
            config["alpha"],
            config["beta"],
        ]
        self.parameters = pd.Series(np.log(values), self._system.parameters.names)
        dying = (
            np.add(config["first_f"], config["fleet_catchability"][:-1])
            + config["natural_mortality"]
        )
        log_n = np.log(config["first_recruits"]) - np.append(0, dying.cumsum())
        self._first = log_n, np.log(config["first_f"])

    def draw(self, seed: int | Sequence[int]) -> Simulated:
        random, values = np.random.default_rng(seed), self.parameters.to_numpy()
        states = draw_states(self._system, values, *self._first, random)
        return observe(self._system, states, values, random)
