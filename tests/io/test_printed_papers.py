"""A slip in the tables of Warren or Sullivan must not pass for a result."""

import shutil

import pytest

from fishkalman.errors import InputError
from project import paths
from sullivan1992.printed_estimates import read_errors, read_estimates
from warren1993.printed_lines import read_lines

MERCURY = {"means": "table1", "variances": "table5", "units": (1e-4, 1e-7), "correlations": True}


def edited(folder, paper, exhibit, old, new):
    copies = {name: shutil.copy(path, folder) for name, path in paths(paper).items()}
    text = (folder / f"{exhibit}.csv").read_text()
    assert old in text
    (folder / f"{exhibit}.csv").write_text(text.replace(old, new, 1))
    return copies


def test_variances_are_read_in_their_printed_units():
    lines = read_lines(paths("warren1993"), MERCURY)
    assert lines.values.loc[1990, "filtered_slope"] == 0.006098
    assert lines.values.loc[1978, "smoothed_slope_variance"] == pytest.approx(3.1e-7)
    assert lines.rounding.loc[1978, "filtered_intercept_variance"] == pytest.approx(5e-7)


@pytest.mark.parametrize(
    ("exhibit", "old", "new", "cause"),
    [
        ("table1", "1982,", "1928,", "table1.csv: year 1928 follows 1981"),
        ("table5", "1990,", "1991,", "table5.csv: 1991 is not a row"),
        ("table5", "smoothed_correlation", "correlation", "'correlation' is not a row or column"),
        (
            "table5",
            "7.55",
            "-7.55",
            "year 1979, column filtered_intercept_variance must be positive",
        ),
        ("table5", "-0.92", "-9.2", "year 1979, column filtered_correlation must be within"),
    ],
)
def test_a_bad_table_of_lines_is_refused(tmp_path, exhibit, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_lines(edited(tmp_path, "warren1993", exhibit, old, new), MERCURY)


@pytest.mark.parametrize(
    ("read", "exhibit", "old", "new"),
    [
        (read_estimates, "table1", "Linf", "L_inf"),
        (read_estimates, "table1", "state_survey", "state_with"),
        (read_errors, "table2", "se,f3", "se,f13"),
    ],
)
def test_a_mistyped_pollock_label_is_refused(tmp_path, read, exhibit, old, new):
    with pytest.raises(InputError, match="is not a row or column"):
        read(edited(tmp_path, "sullivan1992", exhibit, old, new))
