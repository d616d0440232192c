"""SAM against the R package's fits of three real stocks."""

import pandas as pd
import pytest

from external.parity import LIMITS, gaps
from fishkalman.io.lowestoft.folder import read_stock
from fishkalman.io.sam_config import read_settings
from fishkalman.models import sam
from project import external

pytestmark = pytest.mark.external

CONFIGS = ["default", "note", "note_ricker", "note_bevholt", "shipped"]
FITS = [(stock, config) for stock in ("nscod", "nsher") for config in CONFIGS]
FITS += [("neamackerel", config) for config in CONFIGS[:2]]


def folder_of(stock):
    return external(f"stocks/{stock}/reference") / "stocks" / stock


@pytest.mark.parametrize(("stock", "config"), FITS)
def test_each_reference_fit_is_matched(stock, config):
    reference = folder_of(stock) / "reference" / config
    fit = sam.fit(read_stock(folder_of(stock)), read_settings(reference / "model.cfg"))
    found = gaps(fit, reference)
    peeled = stock == "nscod" and not config.startswith("note_")
    for kind in list(LIMITS)[: 5 if peeled else 3]:
        assert found[kind] <= LIMITS[kind], kind


@pytest.mark.parametrize("stock", ["nscod", "nsher", "neamackerel"])
def test_our_defaults_are_the_packages(stock):
    fit, reference = sam.fit(read_stock(folder_of(stock))), folder_of(stock) / "reference/default"
    assert fit.settings == sam.fit(fit.stock, read_settings(reference / "model.cfg")).settings
    theirs = pd.read_csv(reference / "parameters.csv")
    assert fit.parameters["estimate"].tolist() == pytest.approx(theirs["estimate"], abs=1e-3)
    assert fit.parameters["se"].tolist() == pytest.approx(theirs["se"], rel=0.01)


def test_a_fit_with_other_settings_is_not_matched():
    found = gaps(sam.fit(read_stock(folder_of("nsher"))), folder_of("nsher") / "reference/note")
    assert all(found[kind] > LIMITS[kind] for kind in ("nll", "estimates", "limits"))


def test_a_variance_for_each_age_converges_although_some_vanish():
    keys = [[0, 1, 2, 3, 4, 5], [6, 7, 8, 9, 10, -1], [11, 12, 13, 14, -1, -1]]
    settings = sam.Settings(observation_sd_keys=keys, abundance_sd_keys=range(6))
    fit = sam.fit(read_stock(folder_of("nscod")), settings)
    assert fit.converged
    assert "is at its lower limit" in fit.message
