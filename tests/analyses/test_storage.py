"""Saved fits: they load again, are inert, and never cost the user a file."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

import fishkalman
from fishkalman import InputError
from fishkalman.analyses import storage
from fishkalman.models import sam
from project import tuna_table
from stocks import made_up_stock

MARKUP = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def tuna():
    return fishkalman.fit_delay_difference(
        tuna_table(), natural_mortality=0.6, rho=1, variance_ratio=0.2
    )


@pytest.fixture
def no_page(monkeypatch):
    """Drawing is most of the cost of saving."""
    monkeypatch.setattr(storage, "fit_page", lambda result: "a page")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.mark.usefixtures("no_page")
def test_a_loaded_fit_is_the_saved_one(tuna, tmp_path):
    again = fishkalman.load(fishkalman.save(tuna, tmp_path))
    for name, value in vars(tuna).items():
        if isinstance(value, pd.DataFrame):
            pd.testing.assert_frame_equal(getattr(again, name), value, check_exact=True)
        else:
            assert getattr(again, name) == value


def test_format_1_still_opens():
    """Never write this file again: it stands for those that users have kept."""
    result = fishkalman.load(Path(__file__).with_name("simulated_sam_format_1.json"))
    assert (result.model, result.converged, len(result.tables["summary"])) == ("sam", True, 12)
    again = sam.fit(result.assessment.stock, result.assessment.settings)
    assert again.nll == pytest.approx(result.nll, abs=1e-5)
    forecasts = [sam.forecast(fit, fbar={1993: 0.2}, seed=1) for fit in (result.assessment, again)]
    pd.testing.assert_frame_equal(*forecasts, rtol=1e-2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format_version": 99}', "upgrade fishkalman"),
        ('{"format_version": 1}', "is damaged"),
        ('{"format_ver', "is not a saved fit"),
    ],
)
def test_a_record_that_cannot_be_loaded_says_why(tmp_path, text, message):
    (tmp_path / "fit.json").write_text(text)
    with pytest.raises(InputError, match=message):
        fishkalman.load(tmp_path)


@pytest.mark.usefixtures("no_page")
def test_a_failed_fit_goes_beside_a_good_one(tuna, tmp_path):
    good = contents(fishkalman.save(tuna, tmp_path))
    assert fishkalman.save(replace(tuna, converged=False), tmp_path).name == "not-converged"
    assert contents(tmp_path) == good
    fishkalman.save(tuna, tmp_path)
    assert not (tmp_path / "not-converged").exists()


@pytest.mark.usefixtures("no_page")
def test_a_full_disk_leaves_the_earlier_fit_whole(tuna, tmp_path, monkeypatch):
    good, write = contents(fishkalman.save(tuna, tmp_path)), Path.write_text

    def until_the_page(path, *arguments, **options):
        if "report" in path.name:
            raise OSError(28, "No space left on device")
        write(path, *arguments, **options)

    monkeypatch.setattr(Path, "write_text", until_the_page)
    with pytest.raises(InputError, match="No space left"):
        fishkalman.save(replace(tuna, states=tuna.states.head(2)), tmp_path)
    assert contents(tmp_path) == good


@pytest.mark.usefixtures("no_page")
def test_neither_an_input_nor_a_strangers_file_is_replaced(tuna, tmp_path):
    (tmp_path / "states.csv").write_text("mine")
    with pytest.raises(InputError, match="is not from an earlier fit"):
        fishkalman.save(tuna, tmp_path)
    with pytest.raises(InputError, match="is an input"):
        fishkalman.save(replace(tuna, inputs=[str(tmp_path / "states.csv")]), tmp_path)
    assert contents(tmp_path) == {"states.csv": b"mine"}


def test_names_stay_text_in_the_page_and_the_tables(tmp_path):
    stock, name = made_up_stock(years=12), f"=cmd|{MARKUP}$\\frac$"
    (survey,) = stock.surveys.values()
    result = fishkalman.fit_sam(replace(stock, surveys={name: survey}), peels=0)
    fishkalman.save(result, tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert ("<script" in page, "&lt;script&gt;" in page) == (False, True)
    assert f"'{name}" in set(pd.read_csv(tmp_path / "residuals.csv")["fleet"])
    assert name in " ".join(json.loads((tmp_path / "fit.json").read_text())["notes"])


@pytest.mark.usefixtures("no_page")
def test_wherever_saving_is_cut_short_the_folder_has_one_fit_or_says_so(
    tuna, tmp_path, monkeypatch
):
    other, rename, outcomes = replace(tuna, nll=1.0, states=tuna.states[:3]), os.replace, set()
    for allowed in range(9):
        folder, left = fishkalman.save(tuna, tmp_path / str(allowed)), iter(range(allowed))

        def dying(*paths, left=left):
            if next(left, None) is None:
                raise KeyboardInterrupt
            rename(*paths)

        with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
            patch.setattr(os, "replace", dying)
            fishkalman.save(other, folder)
        try:
            outcomes.add((fishkalman.load(folder).nll, len(pd.read_csv(folder / "states.csv"))))
        except InputError as error:
            outcomes.add(str(error).rpartition(": ")[2])
        assert fishkalman.load(fishkalman.save(other, folder)).nll == 1
    assert outcomes == {(tuna.nll, 34), storage.UNFINISHED, (1, 3)}


@pytest.mark.usefixtures("no_page")
def test_fits_that_are_saved_at_once_leave_one_of_them_whole(tuna, tmp_path):
    fits = [replace(tuna, nll=n, states=tuna.states[:n]) for n in range(1, 9)]
    with ThreadPoolExecutor(len(fits)) as pool:
        list(pool.map(lambda fit: fishkalman.save(fit, tmp_path), fits))
    assert fishkalman.load(tmp_path).nll == len(pd.read_csv(tmp_path / "states.csv"))
