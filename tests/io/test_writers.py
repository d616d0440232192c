import json

import pandas as pd
import pytest

from fishkalman.errors import InputError
from fishkalman.io.atomic import replacing, write_text
from fishkalman.io.fits import read_fits, write_fits
from fishkalman.models.delay_difference import Dynamics, fit_filter
from project import tuna_table


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    target = tmp_path / "result.csv"
    target.write_text("old")

    def write_half():
        with replacing(target) as scratch:
            scratch.write_text("ne")
            raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        write_half()
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"result.csv": "old"}


def test_a_write_clears_what_a_killed_one_left(tmp_path):
    (tmp_path / ".result.csv.123.partial").write_text("ne")
    write_text(tmp_path / "result.csv", "new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"result.csv": "new"}


def test_a_fit_with_gaps_comes_back_whole(tmp_path):
    table = tuna_table()
    table.loc[5, "index"] = None
    fit = fit_filter(table, Dynamics(0.6, 1), variance_ratio=1)
    write_fits(tmp_path / "fits.json", {"tuna": fit})

    json.loads((tmp_path / "fits.json").read_text(), parse_constant=pytest.fail)
    again = read_fits(tmp_path / "fits.json")["tuna"]
    assert (again.converged, again.message, again.nll) == (fit.converged, fit.message, fit.nll)
    for name in ("parameters", "states", "residuals"):
        pd.testing.assert_frame_equal(getattr(again, name), getattr(fit, name), check_exact=True)


def test_fits_of_an_unknown_format_are_refused(tmp_path):
    (tmp_path / "fits.json").write_text('{"format_version": 99}')
    with pytest.raises(InputError, match="format_version 99"):
        read_fits(tmp_path / "fits.json")
