"""The functions that fit a user's data: units, gaps, and real series."""

import numpy as np
import pandas as pd
import pytest

import fishkalman
from fishkalman import InputError
from fishkalman.analyses import examples
from project import cod_catch, external, tuna_table

TUNA = {"natural_mortality": 0.6, "rho": 1}


def estimates(result):
    assert result.converged, result.message
    return result.parameters["estimate"]


def test_the_unit_of_the_index_changes_only_catchability_and_its_variance():
    table = tuna_table()
    plain, scaled = (
        fishkalman.fit_delay_difference(table.assign(index=table["index"] * factor), **TUNA)
        for factor in (1, 1000)
    )
    ratios = (estimates(scaled) / estimates(plain)).to_dict()
    changed = {"catchability": 1e3, "measurement_variance": 1e6}
    assert ratios == pytest.approx(dict.fromkeys(ratios, 1) | changed, rel=1e-3)
    np.testing.assert_allclose(scaled.states["biomass"], plain.states["biomass"], rtol=1e-3)


def test_the_unit_of_the_catch_at_age_leaves_f_alone():
    plain, scaled = (
        fishkalman.fit_catch_at_age(cod_catch().iloc[:9, :5] * factor, natural_mortality=0.2, h1=2)
        for factor in (1, 1e6)
    )
    assert (plain.converged, scaled.converged) == (True, True)
    for name, factor in (("fishing_mortality", 1), ("abundance", 1e6)):
        np.testing.assert_allclose(scaled.states[name], plain.states[name] * factor, rtol=1e-3)


def test_zeros_and_gaps_are_fitted_and_counted():
    table = tuna_table()
    table.loc[[3, 4], "index"], table.loc[7, "catch"] = np.nan, 0
    result = fishkalman.fit_delay_difference(table, variance_ratio=0.2, **TUNA)
    assert (result.converged, len(result.states)) == (True, 34)
    assert result.notes == [
        "Catch: 34 values, 1 zero (no fishing), 0 missing.",
        "Index: 32 values, 0 zero, 2 missing.",
    ]
    fish = examples.fish(1).query("species == 'cod' and year != 2005")
    result = fishkalman.fit_regression(fish, time="year", x="length", y="mercury")
    assert "Times without data: 1 (2005)." in result.notes


def test_a_gap_that_the_model_cannot_bridge_is_refused():
    with pytest.raises(
        InputError, match=r"row 6, column 1 .*year before 1940 is absent; .*--years"
    ):
        fishkalman.fit_delay_difference(
            tuna_table().drop(index=5).reset_index(drop=True), variance_ratio=0.2, **TUNA
        )


def test_a_series_beyond_a_limit_is_refused_before_the_fit():
    long = pd.DataFrame({"year": range(1001), "catch": 1, "index": 1})
    with pytest.raises(InputError, match="limit of 1,000 years"):
        fishkalman.fit_delay_difference(long, **TUNA)
    wide = pd.DataFrame(1, range(2000, 2010), range(21))
    with pytest.raises(InputError, match="at most 20 ages"):
        fishkalman.fit_catch_at_age(wide, natural_mortality=0.2, form="filter")


def test_the_checklist_notices_a_slip():
    fish = examples.fish(1).query("species == 'cod'")
    slipped = fish.assign(mercury=fish["mercury"].mask(fish.index == 50, 3000))
    clean, slip = (
        fishkalman.fit_regression(table, time="year", x="length", y="mercury").checks
        for table in (fish, slipped)
    )
    assert clean["passed"].all()
    outlier = slip.set_index("check").loc["No residual is an outlier"]
    assert (outlier["passed"], "in time 2002" in outlier["detail"]) == (False, True)


HAKE = {"natural_mortality": 0.3, "rho": 1}
COD = {"natural_mortality": 0.2, "ages": "4-10", "years": "1977-1990"}
MERCURY = {"time": "year", "x": "length_cm", "y": "value"}
LENGTHS = {"natural_mortality": 0.05, "years": "1985-1988", "lengths": "32-116", "class_width": 6}


@pytest.mark.external
@pytest.mark.parametrize(
    ("model", "name", "options"),
    [
        ("delay_difference", "polacheck/hake.csv", HAKE),
        ("delay_difference", "polacheck/albacore.csv", HAKE),
        ("catch_at_age", "iceland-cod/catage.csv", COD),
        (
            "regression",
            "fish-contaminants/contaminants.csv",
            MERCURY | {"where": {"species": "Atlantic cod", "contaminant": "Hg"}},
        ),
        ("growth", "northern-cod/wcatch.csv", {"ages": "2-12", "years": "1972-2010"}),
        ("catch_at_length", "iceland-cod-length/catch_at_length.csv", LENGTHS),
    ],
)
def test_real_series_converge_straight_from_their_files(model, name, options):
    path = external(name) / name
    if model == "catch_at_length":
        survey = {"survey": path.with_name("survey_index.csv"), "survey_cv": 0.2}
        options = options | survey | {"catch": "catch_n_derived"}
    result = getattr(fishkalman, f"fit_{model}")(path, **options)
    assert result.converged, result.message
    assert result.residuals["residual"].std() == pytest.approx(1, abs=0.35)
