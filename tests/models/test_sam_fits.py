"""SAM's fits, and what an assessor does with them. All stocks here are made up."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fishkalman.errors import InputError
from fishkalman.models import sam
from fishkalman.models.sam.refits import mohn_rho
from fishkalman.models.vpa import cohort_analysis, vpa
from stocks import assessed, made_up_stock

LAST = 2004


def by_age(fit, state):
    return fit.states.pivot(index="year", columns="age", values=state)


def test_the_yearly_table_follows_from_the_states():
    fit = assessed()
    abundance, yearly = by_age(fit, "abundance"), fit.yearly.set_index("year")
    spawners = (abundance * fit.stock.maturity * fit.stock.stock_weight).sum(axis=1)
    assert fit.message == "converged"
    assert np.allclose(yearly["ssb"], spawners)
    assert np.allclose(yearly["fbar"], by_age(fit, "fishing_mortality")[[2, 3, 4]].mean(axis=1))
    assert np.allclose(
        yearly["rec_high"], abundance[1] * np.exp(2 * by_age(fit, "log_abundance_sd")[1])
    )


def test_units_change_only_the_scale():
    fit = assessed()
    catch, index = fit.stock.tables
    other = sam.fit(fit.stock.with_tables([catch * 1e6, index / 1e3]), fit.settings)
    assert other.nll == pytest.approx(fit.nll, abs=1e-5)
    assert np.allclose(other.yearly["ssb_low"], 1e6 * fit.yearly["ssb_low"], rtol=1e-3)


def test_mohns_rho_sets_each_peels_last_year_against_that_year_of_the_full_fit():
    def ending(values):
        years = range(2001, 2001 + len(values))
        columns = {"year": years, "ssb": values, "fbar": values, "rec": values}
        return replace(assessed(), yearly=pd.DataFrame(columns))

    full, peels = ending([10, 20, 40, 80]), [ending([1, 1, 60]), ending([1, 18])]
    assert mohn_rho(full, peels).tolist() == pytest.approx([(0.5 - 0.1) / 2] * 3)
    assert mohn_rho(full, [peels[0], replace(peels[1], converged=False)]).isna().all()


def test_a_peel_cuts_each_fleet_and_keeps_the_settings():
    settings = sam.note_settings(assessed().stock, fbar_ages=(3, 5))
    fit = sam.fit(assessed().stock, settings)
    peel = sam.retrospective(fit, 2).fits[2]
    catch, index = fit.stock.tables
    cut = fit.stock.with_tables([catch.loc[: LAST - 3], index.loc[: LAST - 2]])
    assert peel.nll == pytest.approx(sam.fit(cut, settings).nll)
    assert peel.settings == fit.settings


def test_leaving_out_a_survey_is_fitting_without_it():
    first, second = assessed().stock, made_up_stock(survey_timing=0.7).surveys["survey"]
    both = replace(
        first, surveys={"autumn": second._replace(index=second.index[[1, 2]])} | first.surveys
    )
    fits = sam.leave_one_out(sam.fit(both, sam.Settings(fbar_ages=(2, 4))))
    assert list(fits) == ["autumn", "survey"]
    assert fits["autumn"].nll == pytest.approx(assessed().nll, abs=1e-5)


def test_jittered_starts_find_the_same_peak():
    starts = sam.jitter(assessed(), 3)
    assert starts["converged"].all()
    assert starts["nll_change"].abs().max() < 1e-4


def test_simulated_data_keep_the_gaps_and_are_recovered():
    fit = assessed()
    catch = sam.simulate(fit, seed=1).stock.catch
    assert catch.index.equals(fit.stock.catch.index)
    assert catch.equals(sam.simulate(fit, seed=1).stock.catch)
    assert not catch.equals(sam.simulate(fit, seed=2).stock.catch)
    rows = sam.simulate_and_refit(fit, 5, new_states=True)
    assert 0.85 < rows["truth"].between(rows["low"], rows["high"]).mean() < 1


def test_one_step_residuals_are_standard_and_find_a_slip():
    residuals = sam.one_step_residuals(assessed()).query("year > 1982")["residual"]
    assert [residuals.mean(), residuals.std()] == pytest.approx([0, 1], abs=0.15)
    catch, index = (table.copy() for table in assessed().stock.tables)
    index.loc[1995, 3] *= 10
    slipped = sam.one_step_residuals(sam.fit(assessed().stock.with_tables([catch, index])))
    worst = slipped.loc[slipped["residual"].idxmax()]
    assert (worst["year"], worst["fleet"], worst["age"]) == (1995, "survey", 3)


def test_a_forecast_is_seeded_and_starts_from_the_fit():
    fit, targets = assessed(), {LAST + 1: 0.3}
    table = sam.forecast(fit, fbar=targets, seed=1, draws=4000)
    assert table.equals(sam.forecast(fit, fbar=targets, seed=1, draws=4000))
    assert not table.equals(sam.forecast(fit, fbar=targets, seed=2, draws=4000))
    names = ["ssb", "ssb_low", "ssb_high", "rec", "fbar"]
    assert table.loc[0, names].tolist() == pytest.approx(fit.yearly[names].iloc[-1], rel=0.04)
    assert table.loc[1, ["fbar_low", "fbar_high"]].tolist() == pytest.approx([0.3, 0.3])


def test_without_fishing_only_nature_thins_the_cohorts():
    fit = assessed()
    table = sam.forecast(fit, fbar={LAST: 0, LAST + 1: 0}, draws=4000)
    survivors = by_age(fit, "abundance").loc[LAST].to_numpy() * np.exp(-0.2)
    aged = [0, *survivors[:4], survivors[4:].sum()]
    assert table[["catch", "catch_high", "fbar"]].to_numpy().tolist() == [[0, 0, 0]] * 2
    spawners = (aged * fit.stock.maturity * fit.stock.stock_weight).sum()
    assert table.loc[1, "ssb"] == pytest.approx(spawners, rel=0.03)


def test_a_target_catch_is_taken_if_it_can_be():
    fit = assessed()
    taken = sam.forecast(fit, fbar={LAST + 1: 0.3}).loc[1, "catch"]
    row = sam.forecast(fit, catch={LAST + 1: taken}).loc[1]
    assert row[["catch_low", "catch_high", "reached"]].tolist() == pytest.approx([taken, taken, 1])
    assert row["fbar"] == pytest.approx(0.3, rel=0.01)
    assert sam.forecast(fit, catch={LAST + 1: 100 * taken}).loc[1, "reached"] == 0


@pytest.mark.parametrize(
    ("targets", "message"),
    [
        ({"fbar": {LAST + 2: 0.2}}, "no target for .2005"),
        ({"fbar": {LAST + 1: -0.2}}, "zero or more"),
        ({"fbar": {LAST + 1: 0.2}, "catch": {LAST + 1: 5}}, "both"),
        ({"fbar": {1990: 0.2}}, "must be from 2004"),
    ],
)
def test_bad_targets_are_refused(targets, message):
    with pytest.raises(InputError, match=message):
        sam.forecast(assessed(), **targets)


def test_a_parameter_at_its_limit_is_named_with_a_remedy():
    sds = {"fishing": 0.1, "recruitment": 0.5, "survival": 1e-6, "catch": 1e-6, "survey": 0.3}
    fit = sam.fit(made_up_stock(sd=sds | {"fleet": 0.2}))
    at_limit = fit.parameters.index[fit.parameters["se"].isna()]
    assert fit.converged
    assert len(at_limit)
    for name in at_limit:
        assert f"{name} is at its lower limit" in fit.message
    assert "keyVar" in fit.message


def test_a_state_that_no_data_reach_is_named():
    catch, index = (table.copy() for table in assessed().stock.tables)
    catch.loc[1981, 6] = index.loc[1981, 6] = np.nan
    stock = assessed().stock.with_tables([catch, index])
    fit = sam.fit(stock, sam.Settings(plus_groups=[False, False]))
    assert not fit.converged
    assert "the data do not determine N at age 6 in 1981" in fit.message
    with pytest.raises(InputError, match="has not converged"):
        sam.one_step_residuals(fit)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"fishing_keys": [0, 1]}, r"keyLogFsta\) needs an entry for each age"),
        ({"abundance_sd_keys": [0, 1, 1, -1, 1, 1]}, "no key for age 4"),
        ({"fbar_ages": (2, 9)}, "within the ages 1-6"),
        ({"catch_scale_keys": {1950: [0] * 6}}, "1950 is not a year"),
        ({"recruitment": "hockey"}, "must be one of"),
    ],
)
def test_settings_that_do_not_suit_the_stock_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        sam.fit(assessed().stock, sam.Settings(**settings))


def test_a_vpa_recovers_exact_cohorts():
    fishing = np.random.default_rng(0).uniform(0.1, 0.8, (6, 4))
    natural, abundance = np.full((6, 4), 0.2), np.full((6, 4), 100.0)
    for year in range(1, 6):
        abundance[year, 1:] = (abundance * np.exp(-fishing - 0.2))[year - 1, :-1]
    catch = abundance * fishing / (fishing + 0.2) * (1 - np.exp(-fishing - 0.2))
    assert np.allclose(vpa(catch, natural, fishing), [abundance, fishing])
    assert np.allclose(cohort_analysis(catch, natural, fishing), [abundance, fishing], rtol=0.03)
