"""A stock's files as assessors keep them. Each change is made to the simulated example."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest

import fishkalman
from fishkalman import InputError
from fishkalman.analyses import examples
from fishkalman.io.lowestoft.writer import stock_texts
from project import cod_catch, external

TRADITIONAL = {"cn": "canum", "nm": "natmor", "mo": "matprop", "sw": "west", "survey": "fleet"}


@cache
def texts():
    return stock_texts(examples.stock(1), "Simulated")


def written(folder, rename=lambda name: name, **changes):
    folder.mkdir(exist_ok=True)
    for name, text in texts().items():
        (folder / rename(name)).write_text(changes.get(Path(name).stem, str)(text))
    return folder


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return fishkalman.fit_sam(written(tmp_path_factory.mktemp("plain")), peels=0)


def with_years(text):
    lines = text.splitlines()
    return "\n".join([*lines[:5], *(f"{1991 + i} {row}" for i, row in enumerate(lines[5:]))])


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"rename": lambda name: f"BAY_{name}"}, ""),
        ({"rename": lambda n: TRADITIONAL.get(n[:-4], n[:-4]).upper() + ".txt"}, ""),
        ({"rename": lambda name: name.replace("survey", "indices")}, "indices.dat is laid out as"),
        ({"cn": with_years}, "year"),
        ({"cn": lambda text: text + "#' @weight\n#' 1/x\n"}, "@weight"),
    ],
)
def test_other_names_and_layouts_give_the_same_fit(tmp_path, plain, changes, said):
    result = fishkalman.fit_sam(written(tmp_path, **changes), peels=0)
    assert result.nll == pytest.approx(plain.nll, abs=1e-8)
    assert not said or any(said in note for note in set(result.notes) - set(plain.notes))


def test_what_was_not_read_and_what_stood_in_are_said_before_the_estimates(tmp_path):
    (written(tmp_path) / "survey.dat").rename(tmp_path / "trawl.bak")
    (tmp_path / "acoustic.csv").write_text("year,index\n")
    said = fishkalman.fit_sam(tmp_path, peels=0).summary().partition("negative log-likelihood")[0]
    for words in ("not read: acoustic.csv", "catches alone", "SAM's defaults"):
        assert words in said


def test_a_survey_that_ends_before_it_starts_is_refused(tmp_path):
    def reversed_times(text):
        lines = text.splitlines()
        return "\n".join([*lines[:4], "1 1 0.75 0.25", *lines[5:]])

    with pytest.raises(InputError, match=r"survey\.dat, line 5"):
        fishkalman.fit_sam(written(tmp_path, survey=reversed_times))


def test_an_old_config_with_fewer_ages_pools_the_older_ones(tmp_path, plain):
    (written(tmp_path) / "model.cfg").write_text("$minAge\n1\n$maxAge\n5\n$maxAgePlusGroup\n1\n")
    result = fishkalman.fit_sam(tmp_path, config=tmp_path / "model.cfg", peels=0)
    oldest = result.residuals.query("fleet == 'catch' and age == 5")["observed"]
    assert oldest.tolist() == pytest.approx(plain.assessment.stock.catch.loc[:, 5:].sum(axis=1))


def test_a_catch_that_cannot_be_taken_fails_a_check_that_names_the_year(plain):
    targets = {2021: 100, 2022: 1e9}
    checks = fishkalman.fit_sam(plain.assessment.stock, peels=0, forecast_catch=targets).checks
    (detail,) = checks.query("check.str.contains('target') and not passed")["detail"]
    assert ("2022" in detail, "2021" in detail) == (True, False)


def test_reference_points_solve_their_definitions(plain):
    curves, points = plain.tables["per_recruit"], plain.tables["reference_points"]["fbar"]
    fbar, crop, spawners = curves.to_numpy().T
    slopes = np.gradient(crop, fbar, edge_order=2)
    assert np.interp(points[0], fbar, slopes) == pytest.approx(slopes[0] / 10, rel=0.03)
    assert points[1] == pytest.approx(fbar[crop.argmax()], abs=0.01)
    assert np.interp(points[2], fbar, spawners) == pytest.approx(0.35 * spawners[0], rel=0.002)


def test_the_last_age_of_a_lowestoft_file_is_a_plus_group_unless_told(tmp_path, plain):
    def f_at_5(result):
        return result.states.query("age == 5 and year == 2010")["fishing_mortality"].item()

    path, survey = written(tmp_path) / "cn.dat", tmp_path / "survey.dat"
    guessed = fishkalman.fit_catch_at_age(path, natural_mortality=0.2)
    assert f_at_5(guessed) == pytest.approx(f_at_5(plain), rel=0.25)
    assert all(words in guessed.summary() for words in ("taken as a plus group", "unreliable"))
    surveyed = fishkalman.fit_catch_at_age(path, natural_mortality=0.2, survey=survey)
    assert f_at_5(surveyed) == pytest.approx(f_at_5(plain), rel=0.01)
    assert "unreliable" not in surveyed.summary()


def test_an_unmarked_plus_group_fails_a_check(plain):
    checks = fishkalman.fit_catch_at_age(plain.assessment.stock.catch, natural_mortality=0.2).checks
    assert not checks.set_index("check").loc["Age 6 looks like a true age", "passed"]


def test_the_filter_is_used_where_it_converges_and_either_form_can_be_forced():
    catch = cod_catch().iloc[:10, :6]
    auto, forced, logs = (
        fishkalman.fit_catch_at_age(catch, natural_mortality=0.2, form=form)
        for form in ("auto", "filter", "log")
    )
    assert (auto.nll, logs.options["form"], logs.converged) == (forced.nll, "log", True)
    gaps = np.log(logs.states["fishing_mortality"] / auto.states["fishing_mortality"])
    assert gaps.abs().median() < 0.25


@pytest.mark.external
@pytest.mark.parametrize("stock", ["georges_bank", "irish_sea", "kattegat", "north_sea"])
def test_real_tables_converge_as_they_lie(stock):
    folder = external("users-files") / "users-files/catch-at-age" / stock
    result = fishkalman.fit_catch_at_age(folder / "catage.csv", natural_mortality=0.2)
    assert result.converged
    assert result.residuals["residual"].std() == pytest.approx(1, abs=0.15)


@pytest.mark.external
def test_a_correlation_in_one_series_of_north_sea_cod_fails_a_check():
    folder = external("stocks") / "stocks/nscod"
    said = fishkalman.fit_sam(folder, peels=0).summary()
    assert "catch, age 1, whose residuals have a correlation of -0.5" in said
