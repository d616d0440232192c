"""Tables that could give a wrong answer without a word. Each is a change to an example."""

import numpy as np
import pandas as pd
import pytest

import fishkalman
from fishkalman import InputError
from fishkalman.analyses import examples
from fishkalman.io.lowestoft.writer import stock_texts
from fishkalman.models.sam import Stock
from project import tuna_table

TUNA = {"natural_mortality": 0.6, "rho": 1, "variance_ratio": 0.2}
FISH = examples.fish(1).query("species == 'cod'").drop(columns="species")
LENGTHS = examples.lengths(1)[0].query("time <= 12")
QUICK = {"natural_mortality": 0.1, "growth_curve": (70, 0.05), "class_width": 8}


def regression(table=FISH, **options):
    return fishkalman.fit_regression(table, time="year", x="length", y="mercury", **options)


def failed(result):
    return " ".join(result.checks.query("not passed")["detail"])


@pytest.mark.parametrize(("shift", "code"), [(0, -99), (-700, -9999), (0, 99999), (0, -999.9)])
def test_a_code_for_a_missing_value_is_not_fitted(shift, code):
    values, spoilt = FISH["mercury"] + shift, FISH.index % 97 == 5
    coded, blank = (regression(FISH.assign(mercury=values.mask(spoilt, x))) for x in (code, np.nan))
    assert coded.nll == pytest.approx(blank.nll)
    assert str(code) in " ".join(coded.notes)


@pytest.mark.parametrize(
    ("name", "values"), [("unit", ("mg/kg", "ug/kg")), ("metal", ("Hg", "Cd"))]
)
def test_pooled_units_or_substances_fail_a_check(name, values):
    mixed = FISH.assign(**{name: np.where(FISH["year"] < 2015, *values)})
    assert ", ".join(values) in failed(regression(mixed))
    assert "pooled" not in regression(mixed, where={name: values[0]}).summary()


@pytest.mark.parametrize("form", ["{}-09-17", "17/09/{}", "17 Sep {}"])
def test_dates_count_for_their_year(form):
    assert regression(FISH.assign(year=FISH["year"].map(form.format))).nll == regression().nll


@pytest.mark.parametrize(("mark", "limit"), [("<200", None), ("ND", 200)])
def test_values_under_a_limit_need_a_stated_treatment(mark, limit):
    low = FISH["mercury"] < 200
    marked = FISH.assign(mercury=FISH["mercury"].astype(object).mask(low, mark))
    with pytest.raises(InputError, match=f"{low.sum()} values.*--below-limit"):
        regression(marked)
    for treatment, value in {"half": 100, "limit": 200, "drop": np.nan}.items():
        expected = regression(FISH.assign(mercury=FISH["mercury"].mask(low, value))).nll
        found = regression(marked, below_limit=treatment, detection_limit=limit).nll
        assert found == pytest.approx(expected)


def test_the_log_scale_gives_the_forecast_of_the_logs_turned_back():
    ours, logs = regression(log_y=True), regression(FISH.assign(mercury=np.log(FISH["mercury"])))
    for end in ("low", "high"):
        assert ours.tables["forecast"][end].tolist() == pytest.approx(
            np.exp(logs.tables["forecast"][end])
        )


def test_weights_in_a_lowestoft_file(tmp_path):
    weights = examples.weights(1).pivot(index="year", columns="age", values="weight").round(3)
    (tmp_path / "sw.dat").write_text(
        stock_texts(Stock(weights, 0.2, 1, weights), "Simulated")["sw.dat"]
    )
    # The last age is left out, as a plus group.
    long = weights.iloc[:, :-1].stack().rename("weight").reset_index()
    assert fishkalman.fit_growth(tmp_path / "sw.dat").nll == pytest.approx(
        fishkalman.fit_growth(long).nll
    )


@pytest.mark.parametrize("header", ["time", "Jahr des Fangs"])
def test_any_header_for_the_year(header):
    table = tuna_table()
    renamed = fishkalman.fit_delay_difference(table.rename(columns={"year": header}), **TUNA)
    assert renamed.nll == fishkalman.fit_delay_difference(table, **TUNA).nll


def test_a_last_index_without_a_catch_gives_a_biomass_and_no_f():
    table = tuna_table()
    whole = fishkalman.fit_delay_difference(table, **TUNA)
    table.loc[table.index[-1], "catch"] = np.nan
    result = fishkalman.fit_delay_difference(table, **TUNA)
    assert result.states["biomass"].tolist() == pytest.approx(whole.states["biomass"])
    assert result.states["fishing_mortality"].isna().tolist() == [False] * 33 + [True]


def test_each_index_of_another_file_has_its_own_catchability():
    table = tuna_table()
    indices = table[["year"]].assign(bait=table["index"], seine=1000 * table["index"].iloc[10:])
    result = fishkalman.fit_delay_difference(table[["year", "catch"]], index_file=indices, **TUNA)
    estimates = result.parameters["estimate"]
    assert estimates["catchability (seine)"] / estimates["catchability"] == pytest.approx(
        1e3, rel=0.02
    )


def test_an_index_that_starts_late_is_named_with_a_remedy_that_works():
    table = tuna_table()
    table.loc[:19, "index"] = np.nan
    assert "starts late, in 1954" in failed(fishkalman.fit_delay_difference(table, **TUNA))
    mended = fishkalman.fit_delay_difference(table, virgin=True, **TUNA)
    assert mended.parameters.loc["first_biomass", "estimate"] == pytest.approx(1100, rel=0.5)
    assert "first" not in failed(mended)


def test_wide_and_gadget_tables_of_lengths_are_the_long_one():
    wide = LENGTHS.pivot(index="time", columns="length", values="catch")
    year, step = divmod(LENGTHS["time"] - 1, 4)
    width = wide.columns[1] - wide.columns[0]
    labels = (LENGTHS["length"] - width / 2).map("len{:g}".format)
    gadget = pd.DataFrame({"year": 1990 + year, "step": step + 1, "length": labels})
    by_year = wide.set_axis(wide.index + 2000).T.rename(columns=str).reset_index()
    tables = [LENGTHS, wide.reset_index(), by_year, gadget.assign(number=LENGTHS["catch"])]
    found = [fishkalman.fit_catch_at_length(t, recruit_every=4, **QUICK).nll for t in tables]
    assert found == pytest.approx([found[0]] * 4)


@pytest.mark.parametrize("label", ["2.15E+01", ">60", "<20", "#REF!"])
def test_a_wide_table_loses_no_class_whose_label_is_odd(label):
    wide = LENGTHS.pivot(index="time", columns="length", values="catch")
    odd = wide.rename(columns={wide.columns[1]: label}).reset_index()
    with pytest.raises(InputError, match=r"column 3: .* names no length"):
        fishkalman.fit_catch_at_length(odd, **QUICK)


def test_years_numbered_from_one_are_not_quarters():
    named = LENGTHS.rename(columns={"time": "year"})
    assert fishkalman.fit_catch_at_length(named, **QUICK).options["recruit_every"] == 1


def test_a_time_without_samples_is_bridged():
    result = fishkalman.fit_catch_at_length(LENGTHS.query("time != 6"), **QUICK)
    before, gap, after = result.states.groupby("time")["fishing_mortality"].max()[[5, 6, 7]]
    assert gap == pytest.approx(np.sqrt(before * after))
    assert "no samples" in result.summary()


def test_a_growth_curve_far_under_the_catch_fails_a_check():
    result = fishkalman.fit_catch_at_length(LENGTHS, **QUICK | {"growth_curve": (30, 0.05)})
    assert "--growth-curve" in failed(result)
