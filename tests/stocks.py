"""Made-up stocks for the tests of SAM."""

from dataclasses import replace
from functools import cache

from fishkalman.io.documents import read_yaml
from fishkalman.models import sam
from fishkalman.models.sam.design import Design
from project import ROOT

DESIGN = read_yaml(ROOT / "config" / "config.yaml")["nielsen2011"]["simulation"]["design"]


def made_up_stock(seed=1, **changes):
    """One fleet and a survey, whose last year has no catch."""
    plain = {"years": 24, "fleet_catchability": [1e-9] * 6, "first_f": [0.1, 0.3, 0.5, 0.5, 0.5]}
    stock = Design(DESIGN | plain | changes).draw(seed).stock
    return replace(stock, catch=stock.catch.iloc[:-1], fleets={})


@cache
def assessed():
    return sam.fit(made_up_stock(), sam.Settings(fbar_ages=(2, 4)))
